#include "ui/basics/panel_names.h"

#include "ui/basics/format.h"

namespace fluxscope {
namespace {

/// The parts of `own` that set it apart: it shares them with half the panels at most.
QStringList differences(const Discretisation& own, const std::vector<Discretisation>& all)
{
    const Scheme& scheme = own.scheme;
    const auto standsOut = [&](const auto& partOf, bool Method::*hasIt = nullptr) {
        std::size_t comparable = 0;
        std::size_t alike = 0;
        for (const Discretisation& other : all) {
            if (hasIt == nullptr || (scheme.method->*hasIt && other.scheme.method->*hasIt)) {
                ++comparable;
                alike += partOf(other) == partOf(own) ? 1 : 0;
            }
        }
        return alike > 0 && 2 * alike <= comparable;
    };
    QStringList parts;
    if (standsOut([](const Discretisation& d) { return d.scheme.method; })) {
        parts << qt(scheme.method->label);
    }
    if (standsOut([](const Discretisation& d) { return d.scheme.split; }, &Method::hasSplit)) {
        parts << qt(scheme.split.label());
    }
    if (standsOut([](const Discretisation& d) { return d.scheme.integrator; },
                  &Method::hasIntegrator)) {
        parts << qt(labelOf(integratorNames, scheme.integrator));
    }
    if (standsOut([](const Discretisation& d) { return d.scheme.cfl; })) {
        parts << "CFL " + formatNumber(scheme.cfl, 4);
    }
    if (standsOut([](const Discretisation& d) { return d.grid.cells; })) {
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
        // The default method goes without saying.
        const std::string plain = scheme.method == Scheme{}.method
                                      ? scheme.split.label()
                                      : std::string(scheme.method->label);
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
