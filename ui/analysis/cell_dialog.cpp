#include "ui/analysis/cell_dialog.h"

#include "ui/analysis/cell_diagram.h"
#include "ui/analysis/shape_functions.h"
#include "ui/basics/button_row.h"
#include "ui/basics/theme.h"
#include "ui/basics/widgets.h"

#include <QBoxLayout>
#include <QDialog>
#include <QLabel>
#include <QStackedLayout>
#include <QTabBar>

namespace fluxscope {
namespace {

QWidget* page(const QString& text, std::initializer_list<QWidget*> widgets)
{
    auto* content = new QWidget;
    auto* layout = new QVBoxLayout(content);
    QLabel* caption = plainLabel();
    caption->setText(text);
    layout->addWidget(caption);
    for (QWidget* widget : widgets) {
        layout->addWidget(widget, widget == *std::prev(widgets.end()) ? 1 : 0);
    }
    return content;
}

QWidget* unknownsPage(int dimension)
{
    auto* diagram = new CellDiagram(dimension);
    auto* axes = new ButtonRow(QString("derivativeAxis%1D").arg(dimension),
                               QStringList{"∂/∂x", "∂/∂y", "∂/∂z"}.mid(0, dimension),
                               {"The axis along which the reconstruction is differentiated."});
    axes->display(0);
    QObject::connect(axes, &ButtonRow::chosen, diagram, [=](int axis) {
        axes->display(axis);
        diagram->setAxis(axis);
    });
    return page(
        QString("A cell's reconstruction uses %1 unknowns: its average (square) and the point "
                "values on its boundary. It owns the %2 filled ones, and shares the hollow ones "
                "of its neighbours. Click a point to see the weights of its derivative, times "
                "the cell width.")
            .arg(Box::cube(dimension, 0, 2).size())
            .arg(allLattices(dimension).size()),
        {axes, diagram});
}

} // namespace

void showCellDialog(QWidget* parent)
{
    auto* dialog = parent->findChild<QDialog*>("cellDialog");
    if (dialog == nullptr) {
        dialog = new QDialog(parent);
        dialog->setObjectName("cellDialog");
        dialog->setWindowTitle("Inside a cell");
        auto* tabs = described(new QTabBar, "cellTabs", "Topic", "What is shown of the cell.");
        tabs->setDrawBase(false);
        tabs->setExpanding(false);
        auto* pages = new QStackedLayout;
        const auto add = [&](const QString& title, QWidget* content) {
            tabs->addTab(title);
            pages->addWidget(content);
        };
        add("Unknowns in 2-D", unknownsPage(2));
        add("Unknowns in 3-D", unknownsPage(3));
        add("Shape functions",
            page("The reconstruction when one unknown is 1 and the others are 0. A point "
                 "value's function has the average 0, so it dips in the middle.",
                 {new ShapeFunctions}));
        QObject::connect(tabs, &QTabBar::currentChanged, pages, &QStackedLayout::setCurrentIndex);
        auto* layout = new QVBoxLayout(dialog);
        layout->addWidget(tabs);
        layout->addLayout(pages);
        dialog->resize(em(62), em(40));
    }
    dialog->show();
    dialog->raise();
}

} // namespace fluxscope
