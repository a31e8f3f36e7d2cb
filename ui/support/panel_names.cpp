#include "ui/support/panel_names.h"

#include "ui/support/format.h"

namespace fluxscope {
namespace {

/// The parts of `own` that set it apart: it shares them with half the panels at most.
QStringList differences(const Discretisation& own, const std::vector<Discretisation>& all)
{
    const Scheme& scheme = own.scheme;
    const auto standsOut = [&](const auto& partOf, bool needsIntegrator) {
        std::size_t comparable = 0;
        std::size_t alike = 0;
        for (const Discretisation& other : all) {
            if (!needsIntegrator || (scheme.isMethodOfLines() && other.scheme.isMethodOfLines())) {
                ++comparable;
                alike += partOf(other) == partOf(own) ? 1 : 0;
            }
        }
        return alike > 0 && 2 * alike <= comparable;
    };
    QStringList parts;
    if (standsOut([](const Discretisation& d) { return d.scheme.method; }, false)) {
        parts << qt(labelOf(methodNames, scheme.method));
    }
    if (standsOut([](const Discretisation& d) { return d.scheme.split; }, true)) {
        parts << qt(scheme.split.label());
    }
    if (standsOut([](const Discretisation& d) { return d.scheme.integrator; }, true)) {
        parts << qt(labelOf(integratorNames, scheme.integrator));
    }
    if (standsOut([](const Discretisation& d) { return d.scheme.cfl; }, false)) {
        parts << "CFL " + formatNumber(scheme.cfl, 4);
    }
    if (standsOut([](const Discretisation& d) { return d.grid.cells; }, false)) {
        parts << qt(own.grid.describeCells()) + (own.grid.dimension == 1 ? " cells" : "");
    }
    return parts;
}

} // namespace

QString panelLetter(int panel)
{
    return QChar('A' + panel);
}

QStringList panelNames(const Case& setup)
{
    std::vector<Discretisation> panels;
    panels.reserve(setup.panelCount());
    for (int index = 0; index < setup.panelCount(); ++index) {
        panels.push_back(setup.panel(index));
    }
    QStringList names;
    for (const Discretisation& panel : panels) {
        const Scheme& scheme = panel.scheme;
        const QStringList parts = differences(panel, panels);
        const std::string plain = scheme.method == Method::SemiDiscrete
                                      ? scheme.split.label()
                                      : labelOf(methodNames, scheme.method);
        names << (parts.empty() ? qt(plain) : parts.join(", "));
    }
    return names;
}

QString describeChange(const Scheme& before, const Scheme& after)
{
    const QStringList parts = differences({{}, {}, after}, {{{}, {}, before}, {{}, {}, after}});
    return parts.empty() ? "changed, and back" : parts.join(", ");
}

} // namespace fluxscope
