#include "ui/window/export_menu.h"

#include "ui/basics/file_dialogs.h"
#include "ui/basics/widgets.h"
#include "ui/export/chart_files.h"
#include "ui/export/exporter.h"
#include "ui/views/profile_view.h"
#include "ui/window/main_window.h"

#include <QApplication>
#include <QCheckBox>
#include <QClipboard>
#include <QDialog>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QMenu>
#include <QPointer>
#include <QSpinBox>

namespace fluxscope {
namespace {

void askForRendering(MainWindow& window, bool isMovie)
{
    auto* dialog = new QDialog(&window);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle(isMovie ? "Export a movie" : "Export a picture");
    auto* form = new QFormLayout(dialog);
    const auto addNumber = [&](const QString& name, int least, int most, int value) {
        auto* box = new QSpinBox;
        box->setAccessibleName(name);
        box->setRange(least, most);
        box->setValue(value);
        form->addRow(name, box);
        return box;
    };
    const QSpinBox* width = addNumber("Width", 640, 7680, isMovie ? 1280 : 1920);
    const QSpinBox* height = addNumber("Height", 360, 4320, isMovie ? 720 : 1080);
    const QSpinBox* frames = isMovie ? addNumber("Frames, 25 a second", 2, 100'000, 150) : nullptr;
    auto* fieldsOnly = described(new QCheckBox("The fields alone"), "fieldsOnly",
                                 "The fields alone", "Leaves out the controls and the plots.");
    form->addRow(fieldsOnly);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    form->addRow(buttons);
    QObject::connect(buttons, &QDialogButtonBox::rejected, dialog, &QDialog::reject);
    QObject::connect(buttons, &QDialogButtonBox::accepted, dialog, [=, &window] {
        const Exporter::Rendering rendering{{width->value(), height->value()},
                                            fieldsOnly->isChecked(),
                                            isMovie ? frames->value() : 0};
        dialog->accept();
        askWhereToSave(
            &window, isMovie ? "Movies (*.mp4 *.gif)" : "Pictures (*.png)", isMovie ? "mp4" : "png",
            [=, &window](const auto& path) { window.exporter().render(rendering, path); });
    });
    dialog->open();
}

void saveAsPdf(const Plot& plot, const std::filesystem::path& path)
{
    savePlotAsPdf(plot, path);
}

void saveAsPdf(const ProfileView& view, const std::filesystem::path& path)
{
    saveChartAsPdf(view.chart(), view.parentWidget()->size(), path);
}

/// One entry for each widget of that kind that shows a chart on the screen.
template <typename Widget>
void addChartEntries(QMenu* menu, MainWindow& window, const QString& format)
{
    for (const QPointer<Widget> widget : window.findChildren<Widget*>()) {
        const Chart& chart = widget->chart();
        if (!widget->isVisible() || !chart.message.isEmpty()) {
            continue;
        }
        const auto save = [=, &window](const std::filesystem::path& path) {
            window.attempt([&] {
                if (!widget) {
                    throw InputError("That plot is no longer on the screen.");
                }
                format == "PDF" ? saveAsPdf(*widget, path) : saveChartAsCsv(widget->chart(), path);
            });
        };
        const QString name =
            chart.heat ? chart.heat->scale.label : chart.y.label + " against " + chart.x.label;
        menu->addAction(widget->accessibleName() + name, &window, [=, &window] {
            askWhereToSave(&window, format + " files (*." + format.toLower() + ")",
                           format.toLower(), save);
        });
    }
}

void addPlotMenu(QMenu* parent, MainWindow& window, const QString& format)
{
    QMenu* menu = parent->addMenu("Plot as " + format);
    QObject::connect(menu, &QMenu::aboutToShow, menu, [=, &window] {
        menu->clear();
        addChartEntries<ProfileView>(menu, window, format);
        addChartEntries<Plot>(menu, window, format);
    });
}

} // namespace

void fillExportMenu(QMenu* menu, MainWindow& window)
{
    const auto grab = [&window](bool fieldsOnly) {
        return (fieldsOnly ? window.fields() : window).grab().toImage();
    };
    for (const bool fieldsOnly : {false, true}) {
        const QString what = fieldsOnly ? "Fields" : "Window";
        menu->addAction(what + " as PNG…", &window, [=, &window] {
            askWhereToSave(&window, "Pictures (*.png)", "png", [=, &window](const auto& path) {
                window.exporter().savePicture(grab(fieldsOnly), path);
            });
        });
        menu->addAction(what + " to the Clipboard",
                        QKeySequence(fieldsOnly ? "Ctrl+Shift+C" : "Ctrl+Shift+W"), &window,
                        [=] { QApplication::clipboard()->setImage(grab(fieldsOnly)); });
    }
    menu->addAction("PNG of Another Size…", &window, [&window] { askForRendering(window, false); });
    menu->addAction("Movie…", &window, [&window] { askForRendering(window, true); });
    menu->addSeparator();
    addPlotMenu(menu, window, "PDF");
    addPlotMenu(menu, window, "CSV");
    menu->addSeparator();
    menu->addAction("Selected Panel's State for NumPy…", &window, [&window] {
        askWhereToSave(&window, "NumPy arrays (*.npy)", "npy",
                       [&window](const auto& path) { window.exporter().saveState(path); });
    });
    menu->addAction("Selected Panel's Run for ParaView…", &window, [&window] {
        constexpr int intervals = 50;
        askForFolder(&window, [&window](const auto& folder) {
            window.exporter().saveRun(folder, intervals);
        });
    });
}

} // namespace fluxscope
