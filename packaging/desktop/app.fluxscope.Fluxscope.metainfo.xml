<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>app.fluxscope.Fluxscope</id>
  <name>Fluxscope</name>
  <summary>Watch numerical diffusion happen</summary>
  <developer_name>Fluxscope developers</developer_name>
  <metadata_license>MIT</metadata_license>
  <project_license>GPL-3.0-only</project_license>
  <description>
    <p>
      Fluxscope runs the Active Flux method for acoustics, advection, Burgers and Euler in one to
      three dimensions. It puts schemes side by side, and draws their von Neumann analysis beside the
      running solution. The upwind split keeps a vortex for ever; the Rusanov split smears it away.
    </p>
    <p>It comes with lessons, a mode for presenting, and export to pictures, movies and ParaView.</p>
  </description>
  <launchable type="desktop-id">fluxscope.desktop</launchable>
  <provides>
    <binary>fluxscope</binary>
    <binary>fluxscope-cli</binary>
    <mediatype>application/x-fluxscope+toml</mediatype>
  </provides>
  <content_rating type="oars-1.1"/>
</component>
