#include "ui/controls/binder.h"
#include "ui/controls/sections.h"
#include "ui/views/colour_range.h"

namespace fluxscope {
namespace {

Options<Field> fieldsOf(const Case& setup)
{
    Options<Field> options = optionsOf(fieldNames);
    std::erase_if(options,
                  [&](const auto& option) { return !hasField(setup.equation, option.first); });
    return options;
}

void addSliceRows(Section* section, const Binder& bind)
{
    constexpr Names<int, 3> planes{{{0, "", "Across x"}, {1, "", "Across y"}, {2, "", "Across z"}}};
    const Property<int> axis{&View::sliceAxis};
    const Property<int> axisAndMiddle{axis.get, [](Case& setup, int chosen) {
                                          setup.view.sliceAxis = chosen;
                                          setup.view.slicePosition.reset();
                                      }};
    const Property<double> fraction{
        [](const Case& setup) {
            const int across = setup.view.sliceAxis;
            return (setup.view.slicePositionIn(setup.grid) - setup.grid.lower[across]) /
                   setup.grid.length(across);
        },
        [](Case& setup, double value) {
            const int across = setup.view.sliceAxis;
            setup.view.slicePosition =
                std::lerp(setup.grid.lower[across], setup.grid.upper[across], value);
        }};
    for (QWidget* row :
         {section->addRow("Slice",
                          described(bind.choice(axisAndMiddle, planes), "sliceAxis", "Slice axis",
                                    "The axis that the shown plane cuts across.")),
          section->addRow("Position",
                          described(bind.slider(fraction, 0, 1, 0.005), "slicePosition",
                                    "Slice position", "Moves the plane along that axis."))}) {
        bind.showWhen(row, [](const Case& setup) { return setup.grid.dimension == 3; });
    }
}

} // namespace

QWidget* makeViewSection(Controller& controller)
{
    const Binder bind(controller);
    const Property<Field> field{[](const Case& setup) { return setup.view.field; },
                                [](Case& setup, Field chosen) {
                                    if (std::exchange(setup.view.field, chosen) != chosen) {
                                        setup.view.range.reset(); // it was the old field's
                                    }
                                }};
    const Property<double> arrowCount{
        [](const Case& setup) { return setup.view.arrowCount; },
        [](Case& setup, double count) { setup.view.arrowCount = qRound(count); }};
    const Property<bool> keepRange{[](const Case& setup) { return setup.view.keepRange; },
                                   [&controller](Case& setup, bool keep) {
                                       if (keep && controller.snapshot()) {
                                           setup.view.range = colourRange(*controller.snapshot());
                                       }
                                       setup.view.keepRange = keep;
                                   }};

    auto* section = new Section("View");
    section->addRow("Field",
                    described(bind.choice<Field>(field, fieldsOf), "field", "Field",
                              "What the pictures show, from the scheme's own reconstruction."));
    QWidget* colours = section->addRow(
        "Colours",
        described(bind.choice(&View::colours, colourNames), "colours", "Colours",
                  "Automatic is diverging for a range about zero, and viridis otherwise."));
    addSliceRows(section, bind);
    QWidget* arrows = inRow(
        {described(bind.check("Arrows", &View::arrows), "arrows", "Arrows",
                   "The velocity in the plane, at one scale for all panels and times."),
         described(bind.slider(arrowCount, View::fewestArrows, View::mostArrows, 1), "arrowCount",
                   "Arrow density", "How many arrows lie along the longer side.")},
        true);
    section->addRow(arrows);
    section->addRow(described(bind.check("Keep colour range", keepRange), "keepRange",
                              "Keep colour range",
                              "Turned off, the range follows the data, which hides their decay."));

    bind.showWhen(colours, [](const Case& setup) { return setup.grid.dimension > 1; });
    bind.showWhen(arrows, [](const Case& setup) {
        return setup.grid.dimension > 1 && setup.equation.isAcoustics();
    });
    return section;
}

} // namespace fluxscope
