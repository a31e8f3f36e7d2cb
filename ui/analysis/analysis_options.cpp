#include "ui/analysis/analysis_options.h"

#include "ui/analysis/figures.h"
#include "ui/controller/binder.h"
#include "ui/controller/fitting_tabs.h"

#include <QBoxLayout>
#include <QLabel>

namespace fluxscope {
namespace {

bool shows(const Case& setup, std::initializer_list<AnalysisKind> kinds, int leastDimension)
{
    return setup.grid.dimension >= leastDimension &&
           std::ranges::count(kinds, setup.view.analysis) > 0;
}

bool hasUseForTab(const Case& setup, int tab)
{
    bool hasLimiter = false;
    for (int panel = 0; panel < setup.panelCount(); ++panel) {
        const Scheme scheme = setup.panel(panel).scheme;
        hasLimiter = hasLimiter || scheme.method->limiter(scheme);
    }
    const AnalysisKind kind = analysisNames.at(tab).value;
    return (kind != AnalysisKind::Limiter || hasLimiter) &&
           (kind != AnalysisKind::Map || setup.grid.dimension > 1);
}

QWidget* sliderRow(const Binder& bind, Slider* slider, double View::*member, const QString& unit)
{
    auto* value = new QLabel;
    value->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    bind.follow(
        value, [=](const Case& setup) { value->setText(formatNumber(setup.view.*member) + unit); });
    auto* row = new QWidget;
    auto* layout = new QHBoxLayout(row);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    for (const auto& [widget, share] : std::initializer_list<std::pair<QWidget*, int>>{
             {new QLabel(slider->accessibleName()), 32}, {slider, 55}, {value, 13}}) {
        widget->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        layout->addWidget(widget, share);
    }
    return row;
}

} // namespace

QWidget* makeAnalysisOptions(Controller& controller)
{
    using enum AnalysisKind;
    const Binder bind(controller);
    auto* options = new QWidget;
    auto* layout = new QVBoxLayout(options);
    layout->setContentsMargins({});
    layout->setSpacing(3);
    // Matrix, Spectrum and Map give way first.
    layout->addWidget(new FittingTabs(
        controller,
        described(bind.tabs(&View::analysis, analysisNames), "analysisTabs", &View::analysis),
        {4, 3, 2, 5, 1, 0}, hasUseForTab));
    const auto add = [&](QWidget* row, const std::function<bool(const Case&)>& condition) {
        layout->addWidget(row);
        bind.showWhen(row, condition);
    };

    add(sliderRow(bind, described(bind.slider(&View::direction, 1), "direction", &View::direction),
                  &View::direction, "°"),
        [](const Case& setup) {
            return shows(setup, {Damping, Phase, Matrix}, 2);
        });
    add(sliderRow(bind, described(bind.slider(&View::elevation, 1), "elevation", &View::elevation),
                  &View::elevation, "°"),
        [](const Case& setup) {
            return shows(setup, {Damping, Phase, Matrix}, 3);
        });
    add(sliderRow(bind,
                  described(bind.slider(&View::waveNumber, 0.01), "waveNumber", &View::waveNumber),
                  &View::waveNumber, ""),
        [](const Case& setup) { return shows(setup, {Matrix}, 1) || shows(setup, {Phase}, 2); });
    add(described(bind.choice(&View::map, mapNames), "mapKind", &View::map),
        [](const Case& setup) { return shows(setup, {Map}, 2); });
    add(sliderRow(bind,
                  described(bind.slider(&View::mapHeight, 0.01), "mapHeight", &View::mapHeight),
                  &View::mapHeight, ""),
        [](const Case& setup) { return shows(setup, {Map}, 3); });

    QWidget* decayRate =
        described(bind.check("Decay rate", &View::decayRate), "decayRate", &View::decayRate);
    QWidget* overlay =
        described(bind.check("Overlay panels", &View::overlay), "overlay", &View::overlay);
    add(inRow({decayRate, overlay}, true),
        [](const Case& setup) { return canOverlay(setup.view.analysis); });
    bind.showWhen(decayRate, [](const Case& setup) { return setup.view.analysis == Damping; });
    bind.showWhen(overlay, [](const Case& setup) { return setup.panelCount() > 1; });
    return options;
}

} // namespace fluxscope
