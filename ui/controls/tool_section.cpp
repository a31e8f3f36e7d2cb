#include "ui/basics/button_row.h"
#include "ui/controller/binder.h"
#include "ui/controller/tools.h"
#include "ui/controls/sections.h"

#include <QLabel>

namespace fluxscope {

QWidget* makeToolSection(Controller& controller, Tools& tools)
{
    const QStringList hints{
        "Drag to pan, and use the wheel to zoom. A double click shows all.",
        "Click to plot a point's history. Click a probe to remove it.",
        "Drag a line across a picture to plot all panels along it.",
        "Click to drop a pulse into all panels. With Shift, or the right button, it is negative.",
        "Click to drop a vortex into all panels. With Shift, or the right button, it turns "
        "clockwise."};
    // Two rows, in the order of Tool.
    constexpr int firstBrush = static_cast<int>(Tool::Pulse);
    auto* looking = new ButtonRow("tool", {"Move", "Probe", "Line"}, hints);
    auto* brushes = new ButtonRow("brush", {"Pulse", "Vortex"}, hints.mid(firstBrush));
    auto* size = described(new Slider(2, 25), "brushSize", "Brush size",
                           "The radius of a pulse or a vortex.");
    QLabel* hint = plainLabel("hint");

    auto* section = new Section("Tools", false);
    section->addRow(looking);
    section->addRow("Brush", brushes);
    section->addRow("Size", size);
    section->addRow(hint);

    size->display(qRound(100 * tools.brushSize()));
    QObject::connect(size, &Slider::moved, &tools,
                     [&tools](int percent) { tools.setBrushSize(percent / 100.0); });
    QObject::connect(looking, &ButtonRow::chosen, &tools,
                     [&tools](int index) { tools.setTool(static_cast<Tool>(index)); });
    QObject::connect(brushes, &ButtonRow::chosen, &tools,
                     [&tools](int index) { tools.setTool(static_cast<Tool>(firstBrush + index)); });
    const auto show = [=, &controller, &tools] {
        const Case& setup = controller.setup();
        const bool hasVortices = setup.equation.hasVortices();
        if ((tools.tool() == Tool::Vortex && !hasVortices) ||
            (tools.tool() == Tool::Line && setup.grid.dimension == 1)) {
            tools.setTool(Tool::Move);
            return;
        }
        const auto chosen = static_cast<int>(tools.tool());
        looking->setCount(setup.grid.dimension == 1 ? 2 : 3);
        looking->display(chosen);
        brushes->setCount(hasVortices ? 2 : 1);
        brushes->display(chosen - firstBrush);
        hint->setText(setup.view.layout == Layout::Volume
                          ? "The tools work on slices. Here a drag turns the view, or moves a "
                            "plane by its handle."
                          : hints[chosen] + (tools.tool() == Tool::Move && setup.grid.dimension == 1
                                                 ? " With Shift, the wheel stretches x alone."
                                                 : ""));
    };
    QObject::connect(&tools, &Tools::toolChanged, section, show);
    QObject::connect(&controller, &Controller::setupChanged, section, show);
    return section;
}

} // namespace fluxscope
