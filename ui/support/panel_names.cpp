#include "ui/support/panel_names.h"

#include "ui/support/format.h"

#include <algorithm>

namespace fluxscope {
namespace {

/// The parts of `own` that differ in one of `others`.
QStringList differences(const Discretisation& own, const std::vector<Discretisation>& others)
{
    const Scheme& scheme = own.scheme;
    const auto differs = [&](auto Scheme::*part, bool needsIntegrator) {
        return std::ranges::any_of(others, [&](const Discretisation& other) {
            const bool comparable =
                !needsIntegrator || (scheme.isMethodOfLines() && other.scheme.isMethodOfLines());
            return comparable && other.scheme.*part != scheme.*part;
        });
    };
    QStringList parts;
    if (differs(&Scheme::method, false)) {
        parts << qt(labelOf(methodNames, scheme.method));
    }
    if (differs(&Scheme::split, true)) {
        parts << qt(scheme.split.label());
    }
    if (differs(&Scheme::integrator, true)) {
        parts << qt(labelOf(integratorNames, scheme.integrator));
    }
    if (differs(&Scheme::cfl, false)) {
        parts << "CFL " + formatNumber(scheme.cfl, 4);
    }
    if (std::ranges::any_of(others, [&](const auto& other) { return other.grid != own.grid; })) {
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
    const QStringList parts = differences({{}, {}, after}, {{{}, {}, before}});
    return parts.empty() ? "changed, and back" : parts.join(", ");
}

} // namespace fluxscope
