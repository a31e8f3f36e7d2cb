<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-fluxscope+toml">
    <comment>Fluxscope case or lesson</comment>
    <sub-class-of type="text/plain"/>
    <icon name="fluxscope"/>
    <glob pattern="*.flux.toml" weight="60"/>
  </mime-type>
</mime-info>
