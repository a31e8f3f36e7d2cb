#include "ui/controls/binder.h"
#include "ui/controls/sections.h"
#include "ui/support/panel_names.h"
#include "ui/views/colour_range.h"

#include <QPushButton>

namespace fluxscope {
namespace {

bool isPlanar(const Case& setup)
{
    return setup.grid.dimension > 1;
}

bool hasFlow(const Case& setup)
{
    return isPlanar(setup) && setup.equation.isAcoustics();
}

Options<Field> fieldsOf(const Case& setup)
{
    Options<Field> options = optionsOf(fieldNames);
    std::erase_if(options,
                  [&](const auto& option) { return !hasField(setup.equation, option.first); });
    return options;
}

Options<int> panelsOf(const Case& setup)
{
    Options<int> options;
    for (int panel = 0; panel < setup.panelCount(); ++panel) {
        options.emplace_back(panel, "Panel " + panelLetter(panel));
    }
    return options;
}

void addFieldRows(Section* section, const Binder& bind)
{
    bind.showWhen(
        section->addRow("Of", described(bind.choice<int>(&View::errorVariable, variablesOf),
                                        "fieldVariable", "Variable",
                                        "The variable whose error or difference is shown.")),
        [](const Case& setup) {
            return setup.view.field == Field::Error || setup.view.field == Field::Difference;
        });
    bind.showWhen(
        section->addRow("From", described(bind.choice<int>(&View::differenceFrom, panelsOf),
                                          "differenceFrom", "Difference from",
                                          "The panel that is subtracted from each.")),
        [](const Case& setup) { return setup.view.field == Field::Difference; });
    bind.showWhen(
        section->addRow(
            "Colours",
            described(bind.choice(&View::colours, colourNames), "colours", "Colours",
                      "Automatic is diverging for a range about zero, and viridis otherwise.")),
        isPlanar);
}

void addSpaceRows(Section* section, const Binder& bind)
{
    constexpr Names<int, 3> planes{{{0, "", "Across x"}, {1, "", "Across y"}, {2, "", "Across z"}}};
    const Property<int> axis{[](const Case& setup) { return setup.view.sliceAxis; },
                             [](Case& setup, int chosen) { setup.view.turnToSlice(chosen); }};
    const Property<double> fraction{
        [](const Case& setup) {
            const int across = setup.view.sliceAxis;
            return (setup.view.slicePosition(setup.grid, across) - setup.grid.lower[across]) /
                   setup.grid.length(across);
        },
        [](Case& setup, double value) {
            const int across = setup.view.sliceAxis;
            setup.view.moveSlice(
                setup.grid, across,
                std::lerp(setup.grid.lower[across], setup.grid.upper[across], value));
        }};
    for (QWidget* row :
         {section->addRow(
              "Show",
              described(bind.choice(&View::layout, layoutNames), "layout", "3-D layout",
                        "One plane, three at right angles, or a view that the mouse can turn.")),
          section->addRow("Slice", described(bind.choice(axis, planes), "sliceAxis", "Slice axis",
                                             "The axis that the plane cuts across.")),
          section->addRow("Position",
                          described(bind.slider(fraction, 0, 1, 0.005), "slicePosition",
                                    "Slice position", "Moves the plane along that axis."))}) {
        bind.showWhen(row, [](const Case& setup) { return setup.grid.dimension == 3; });
    }

    const auto planeBox = [&](int normal) {
        const QString name = qt(axisNames[normal]);
        return described(
            bind.check(name,
                       {[normal](const Case& setup) { return setup.view.planes[normal]; },
                        [normal](Case& setup, bool shown) { setup.view.planes[normal] = shown; }}),
            "plane" + name, "Plane across " + name, "Cuts the view open across this axis.");
    };
    for (QWidget* row :
         {section->addRow("Cuts", inRow({planeBox(0), planeBox(1), planeBox(2)}, true)),
          section->addRow(
              "Surface",
              described(bind.slider(&View::isoLevel, 0, 1, 0.01), "isoLevel", "Isosurface level",
                        "The value that the surface joins. At the left end there is none, "
                        "and the planes are shown whole."))}) {
        bind.showWhen(row, [](const Case& setup) { return setup.view.layout == Layout::Volume; });
    }
}

/// One end of the colour range in force. Typing it fixes the range.
NumberField* makeRangeField(Controller& controller, double Interval::*end, const QString& id,
                            const QString& name)
{
    auto* field =
        described(new NumberField, id, name, "Type a number to fix this end of the range.");
    QObject::connect(field, &NumberField::entered, field, [&controller, end](double value) {
        controller.edit([&](Case& setup) {
            Interval range =
                controller.snapshot() ? colourRange(*controller.snapshot()) : Interval{0, 1};
            range.*end = value;
            setup.view.range = range;
            setup.view.keepRange = true;
        });
    });
    QObject::connect(field, &NumberField::refused, &controller, &Controller::problemFound);
    QObject::connect(&controller, &Controller::snapshotChanged, field, [=, &controller] {
        field->display(formatNumber(colourRange(*controller.snapshot()).*end));
    });
    return field;
}

void fitRangeOnce(const Controller& controller, Case& setup)
{
    if (controller.snapshot()) {
        setup.view.range = fittedRange(*controller.snapshot());
    }
    setup.view.keepRange = true;
}

} // namespace

QWidget* makeFieldChoice(Controller& controller)
{
    const Property<Field> field{[](const Case& setup) { return setup.view.field; },
                                [](Case& setup, Field chosen) {
                                    if (std::exchange(setup.view.field, chosen) != chosen) {
                                        setup.view.range.reset(); // it was the old field's
                                    }
                                }};
    return described(Binder(controller).choice<Field>(field, fieldsOf), "field", "Field",
                     "What the pictures show, from the scheme's own reconstruction.");
}

QWidget* makeViewSection(Controller& controller)
{
    const Binder bind(controller);
    const Property<double> arrowCount{
        [](const Case& setup) { return setup.view.arrowCount; },
        [](Case& setup, double count) { setup.view.arrowCount = qRound(count); }};
    const Property<bool> keepRange{[](const Case& setup) { return setup.view.keepRange; },
                                   [&controller](Case& setup, bool keep) {
                                       fitRangeOnce(controller, setup);
                                       setup.view.keepRange = keep;
                                   }};

    auto* section = new Section("View");
    section->addRow("Field", makeFieldChoice(controller));
    addFieldRows(section, bind);
    addSpaceRows(section, bind);
    QWidget* arrows = inRow(
        {described(bind.check("Arrows", &View::arrows), "arrows", "Arrows",
                   "The velocity in the plane, at one scale for all panels and times."),
         described(bind.slider(arrowCount, View::fewestArrows, View::mostArrows, 1), "arrowCount",
                   "Arrow density", "How many arrows lie along the longer side.")},
        true);
    section->addRow(arrows);
    bind.showWhen(arrows, hasFlow);
    section->addRow(described(bind.check("Cells and unknowns", &View::cells), "cells",
                              "Cells and unknowns",
                              "Shows the cells, their point values and their averages, where there "
                              "is room. Zoom in to make more."));
    QCheckBox* keep = bind.check("Keep colour range", keepRange);
    section->addRow(described(keep, "keepRange", "Keep range",
                              "Turned off, the range follows the data, which hides their decay."));
    bind.follow(keep, [keep](const Case& setup) {
        keep->setText(setup.grid.dimension == 1 ? "Keep range of values" : "Keep colour range");
    });
    return section;
}

QWidget* makeDetailSection(Controller& controller)
{
    const Binder bind(controller);
    const Property<double> arrowDoublings{
        [](const Case& setup) { return std::log2(setup.view.arrowScale); },
        [](Case& setup, double power) { setup.view.arrowScale = std::exp2(power); }};
    auto* section = new Section("Details", false);
    section->addRow(
        "Range", inRow({makeRangeField(controller, &Interval::low, "rangeLow", "Lowest value"),
                        makeRangeField(controller, &Interval::high, "rangeHigh", "Highest value")},
                       true));
    QWidget* fitView =
        described(bind.button("Show all", [](Case& setup) { setup.view.zoom.reset(); }), "fitView",
                  "Show all", "Undoes the zoom, as a double click on a picture does.");
    section->addRow(inRow(
        {described(bind.button("Fit range",
                               [&controller](Case& setup) { fitRangeOnce(controller, setup); }),
                   "fitRange", "Fit range", "Fits the range to the pictures now, and keeps it."),
         fitView},
        true));
    bind.enableWhen(fitView, [](const Case& setup) { return setup.view.zoom.has_value(); });

    const auto add = [&](QWidget* row, bool (*condition)(const Case&)) {
        section->addRow(row);
        bind.showWhen(row, condition);
    };
    add(described(bind.check("Contour lines", &View::contours), "contours", "Contour lines",
                  "Lines at ten levels across the colour range."),
        isPlanar);
    add(described(bind.check("Streamlines", &View::streamlines), "streamlines", "Streamlines",
                  "Lines along the velocity in the plane."),
        hasFlow);
    add(described(bind.check("Arrows of one length", &View::normaliseArrows), "normaliseArrows",
                  "Arrows of one length",
                  "Shows the direction alone, however slow the flow, unless it is only round-off."),
        hasFlow);
    QWidget* scale = section->addRow(
        "Length", described(bind.slider(arrowDoublings, -2, 6, 0.125), "arrowScale", "Arrow length",
                            "Lengthens the arrows, to show a slow flow."));
    bind.showWhen(scale, hasFlow);
    bind.enableWhen(scale, [](const Case& setup) { return !setup.view.normaliseArrows; });
    return section;
}

} // namespace fluxscope
