#include "engine/cases/case_writer.h"

#include <fmt/format.h>

#include <cmath>

namespace fluxscope {
namespace {

// Values as TOML. Numbers are the shortest that read back exactly.

std::string asToml(double number)
{
    // Long whole numbers would be taken for integers, and overflow.
    return std::abs(number) >= 1e15 ? fmt::format("{:.16e}", number) : fmt::format("{}", number);
}

std::string asToml(int number)
{
    return std::to_string(number);
}

std::string asToml(bool flag)
{
    return flag ? "true" : "false";
}

std::string asToml(const std::string& text)
{
    std::string quoted = "\"";
    for (const char c : text) {
        if (static_cast<unsigned char>(c) < ' ' || c == '\x7f') {
            quoted += fmt::format("\\u{:04x}", static_cast<int>(c));
        } else {
            quoted += c == '"' || c == '\\' ? std::string{'\\', c} : std::string{c};
        }
    }
    return quoted + '"';
}

template <typename Item>
std::string asToml(const std::vector<Item>& items)
{
    std::vector<std::string> parts;
    parts.reserve(items.size());
    for (const Item& item : items) {
        parts.push_back(asToml(item));
    }
    return fmt::format("[{}]", fmt::join(parts, ", "));
}

class Writer {
public:
    explicit Writer(const Case& setup) : m_setup(setup) {}

    std::string write(const std::filesystem::path& folder, bool forWindow) &&
    {
        add("format", caseFormat);
        add("title", m_setup.title);
        add("description", m_setup.description);
        addProblem();
        table("[scheme]");
        addScheme("", m_setup.scheme, Scheme{});
        table("[time]");
        if (m_setup.startTime != 0) {
            add("start", m_setup.startTime);
        }
        add("end", m_setup.endTime);
        addData(folder);
        for (std::size_t i = 0; i < m_setup.compare.size() && forWindow; ++i) {
            table("[[compare]]");
            addScheme("scheme.", m_setup.compare[i].scheme, m_setup.scheme);
            if (const std::optional<Index>& cells = m_setup.compare[i].cells) {
                add("grid.cells", perAxis(*cells));
            }
        }
        if (forWindow) {
            table("[view]");
            addPicture();
            addPlots();
        }
        return std::move(m_text);
    }

private:
    void table(std::string_view header) { m_text += fmt::format("\n{}\n", header); }

    template <typename Value>
    void add(std::string_view key, const Value& value)
    {
        m_text += fmt::format("{} = {}\n", key, asToml(value));
    }

    template <typename Value>
    void add(std::string_view key, const std::optional<Value>& value)
    {
        if (value) {
            add(key, *value);
        }
    }

    void add(std::string_view key, const Interval& range)
    {
        add(key, std::vector{range.low, range.high});
    }
    void add(std::string_view key, const Segment& s)
    {
        add(key, std::vector{s.fromX, s.fromY, s.toX, s.toY});
    }

    template <typename Item>
    [[nodiscard]] std::vector<Item> perAxis(const std::array<Item, maxDimension>& items) const
    {
        return {items.begin(), items.begin() + m_setup.grid.dimension};
    }

    void addProblem()
    {
        const Equation& equation = m_setup.equation;
        table("[equation]");
        add("kind", nameOf(equationNames, equation.kind));
        if (equation.isAcoustics()) {
            add("sound_speed", equation.soundSpeed);
        } else {
            add("velocity", perAxis(equation.velocity));
        }
        table("[grid]");
        add("cells", perAxis(m_setup.grid.cells));
        add("lower", perAxis(m_setup.grid.lower));
        add("upper", perAxis(m_setup.grid.upper));
        std::vector<std::string> boundaries;
        for (const Boundary boundary : perAxis(m_setup.grid.boundary)) {
            boundaries.push_back(nameOf(boundaryNames, boundary));
        }
        add("boundary", boundaries);
    }

    /// The classical method's split and integrator are written only if they would be lost.
    void addScheme(const std::string& prefix, const Scheme& scheme, const Scheme& inherited)
    {
        add(prefix + "method", nameOf(methodNames, scheme.method));
        if (scheme.split.isBlend()) {
            add(prefix + "split", scheme.split.blend);
        } else if (scheme.isMethodOfLines() || scheme.split != inherited.split) {
            add(prefix + "split", nameOf(splitNames, scheme.split));
        }
        if (scheme.isMethodOfLines() || scheme.integrator != inherited.integrator) {
            add(prefix + "integrator", nameOf(integratorNames, scheme.integrator));
        }
        add(prefix + "cfl", scheme.cfl);
    }

    void addFormulas(const Formulas& formulas)
    {
        if (!formulas.let.empty()) {
            add("let", formulas.let);
        }
        const std::vector<std::string> names = m_setup.equation.variableNames();
        for (std::size_t variable = 0; variable < names.size(); ++variable) {
            if (!formulas.values[variable].empty()) {
                add(names[variable], formulas.values[variable]);
            }
        }
    }

    void addData(const std::filesystem::path& folder)
    {
        const InitialData& initial = m_setup.initial;
        table("[initial]");
        addFormulas(initial.formulas);
        if (!initial.file.empty()) {
            add("file", (folder.empty() ? absolute(initial.file) : proximate(initial.file, folder))
                            .generic_string());
        }
        if (initial.mode) {
            add("mode.waves", perAxis(initial.mode->waves));
            std::vector<std::vector<double>> amplitudes;
            for (const std::complex<double> amplitude : initial.mode->amplitudes) {
                amplitudes.push_back({amplitude.real(), amplitude.imag()});
            }
            add("mode.amplitudes", amplitudes);
        }
        add("prepare", initial.prepare);

        table("[reference]");
        if (m_setup.reference.kind) {
            add("kind", nameOf(referenceNames, *m_setup.reference.kind));
        }
        add("on", nameOf(errorSiteNames, m_setup.reference.on));
        addFormulas(m_setup.reference.formulas);
    }

    void addPicture()
    {
        const View& view = m_setup.view;
        add("field", nameOf(fieldNames, view.field));
        add("difference_from", std::string(1, static_cast<char>('A' + view.differenceFrom)));
        add("range", view.range);
        add("keep_range", view.keepRange);
        add("cells", view.cells);
        add("zoom", view.zoom);
        add("theme", nameOf(themeNames, view.theme));
        std::vector<std::vector<double>> probes;
        probes.reserve(view.probes.size());
        for (const Point& probe : view.probes) {
            probes.push_back(perAxis(probe));
        }
        add("probes", probes);
        if (m_setup.grid.dimension >= 2) {
            add("colours", nameOf(colourNames, view.colours));
            add("arrows", view.arrows);
            add("arrow_count", view.arrowCount);
            add("arrow_scale", view.arrowScale);
            add("normalise_arrows", view.normaliseArrows);
            add("streamlines", view.streamlines);
            add("contours", view.contours);

            add("line", view.line);
        }
        if (m_setup.grid.dimension == 3) {
            add("layout", nameOf(layoutNames, view.layout));
            add("slice_axis", std::string(axisNames[view.sliceAxis]));
            std::vector<double> positions;
            std::vector<std::string> planes;
            for (int axis = 0; axis < maxDimension; ++axis) {
                positions.push_back(view.slicePosition(m_setup.grid, axis));
                if (view.planes[axis]) {
                    planes.emplace_back(axisNames[axis]);
                }
            }
            if (view.slicePositions) {
                add("slice_position", positions);
            }
            add("planes", planes);
            add("iso_level", view.isoLevel);
            add("camera",
                std::vector{view.camera.azimuth, view.camera.elevation, view.camera.zoom});
        }
    }

    void addPlots()
    {
        const View& view = m_setup.view;
        add("plot", nameOf(plotNames, view.plot));
        add("error_variable", m_setup.equation.variableNames().at(view.errorVariable));
        add("error_norm", nameOf(normNames, view.errorNorm));
        add("divergence", nameOf(divergenceNames, view.divergence));
        add("log_time", view.logTime);
        add("log_values", view.logValues);
        add("previous_run", view.previousRun);
        if (std::isinf(view.pace)) {
            add("pace", std::string("flat-out"));
        } else {
            add("pace", view.pace);
        }
        add("analysis", nameOf(analysisNames, view.analysis));
        add("wave_number", view.waveNumber);
        add("decay_rate", view.decayRate);
        add("overlay", view.overlay);
        if (m_setup.grid.dimension >= 2) {
            add("direction", view.direction);
            add("map", nameOf(mapNames, view.map));
        }
        if (m_setup.grid.dimension == 3) {
            add("elevation", view.elevation);
            add("map_height", view.mapHeight);
        }
    }

    const Case& m_setup;
    std::string m_text;
};

} // namespace

std::string writeCase(const Case& setup, const std::filesystem::path& folder, bool forWindow)
{
    return Writer(setup).write(folder, forWindow);
}

} // namespace fluxscope
