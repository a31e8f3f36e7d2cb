#include "ui/analysis/analysis_options.h"

#include "ui/analysis/figures.h"
#include "ui/controls/binder.h"

#include <QBoxLayout>
#include <QLabel>

#include <numbers>

namespace fluxscope {
namespace {

using std::numbers::pi;

bool shows(const Case& setup, std::initializer_list<AnalysisKind> kinds, int leastDimension)
{
    return setup.grid.dimension >= leastDimension &&
           std::ranges::count(kinds, setup.view.analysis) > 0;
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
    layout->addWidget(described(bind.tabs(&View::analysis, analysisNames), "analysisTabs",
                                "Analysis",
                                "What one step of each panel's scheme does to a single wave."));
    const auto add = [&](QWidget* row, const std::function<bool(const Case&)>& condition) {
        layout->addWidget(row);
        bind.showWhen(row, condition);
    };

    add(sliderRow(bind,
                  described(bind.slider(&View::direction, 0, 180, 1), "direction", "Direction φ",
                            "The angle between the waves' direction and the x axis."),
                  &View::direction, "°"),
        [](const Case& setup) {
            return shows(setup, {Damping, Phase, Matrix}, 2);
        });
    add(sliderRow(bind,
                  described(bind.slider(&View::elevation, -90, 90, 1), "elevation", "Elevation θ",
                            "The angle between the waves' direction and the xy plane."),
                  &View::elevation, "°"),
        [](const Case& setup) {
            return shows(setup, {Damping, Phase, Matrix}, 3);
        });
    add(sliderRow(bind,
                  described(bind.slider(&View::waveNumber, 0, pi, 0.01), "waveNumber", "Wave kΔx",
                            "The wave number times the cell width. At π a wave spans two cells."),
                  &View::waveNumber, ""),
        [](const Case& setup) { return shows(setup, {Matrix}, 1) || shows(setup, {Phase}, 2); });
    add(described(bind.choice(&View::map, mapNames), "mapKind", "Map",
                  "What is mapped over all wave vectors in a plane."),
        [](const Case& setup) { return shows(setup, {Map}, 2); });
    add(sliderRow(bind,
                  described(bind.slider(&View::mapHeight, -pi, pi, 0.01), "mapHeight",
                            "Plane kz Δz", "The wave number along z of the plane that is mapped."),
                  &View::mapHeight, ""),
        [](const Case& setup) { return shows(setup, {Map}, 3); });

    QWidget* decayRate =
        described(bind.check("Decay rate", &View::decayRate), "decayRate", "Decay rate",
                  "Damping per unit time on logarithmic axes, where its order is a slope.");
    QWidget* overlay = described(bind.check("Overlay panels", &View::overlay), "overlay",
                                 "Overlay panels", "Draws all panels' curves in one plot.");
    add(inRow({decayRate, overlay}, true),
        [](const Case& setup) { return canOverlay(setup.view.analysis); });
    bind.showWhen(decayRate, [](const Case& setup) { return setup.view.analysis == Damping; });
    bind.showWhen(overlay, [](const Case& setup) { return setup.panelCount() > 1; });
    return options;
}

} // namespace fluxscope
