#include "ui/window/file_dialogs.h"

#include <QFileDialog>

namespace fluxscope {
namespace {

QFileDialog* makeFileDialog(QWidget* parent, const QString& title, const QString& filter,
                            const PathReceiver& receiver)
{
    auto* dialog = new QFileDialog(parent, title, {}, filter);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    // Queued, so that the dialog has gone before a picture of the window is taken.
    QObject::connect(
        dialog, &QFileDialog::fileSelected, parent,
        [receiver](const QString& path) { receiver(path.toStdString()); }, Qt::QueuedConnection);
    return dialog;
}

} // namespace

void askWhatToOpen(QWidget* parent, const PathReceiver& receiver)
{
    QFileDialog* dialog = makeFileDialog(
        parent, "Open", "Cases, lessons and pictures (*.toml *.png);;All files (*)", receiver);
    dialog->setFileMode(QFileDialog::ExistingFile);
    dialog->open();
}

void askWhereToSave(QWidget* parent, const QString& filter, const QString& suffix,
                    const PathReceiver& receiver)
{
    QFileDialog* dialog = makeFileDialog(parent, "Save", filter, receiver);
    dialog->setAcceptMode(QFileDialog::AcceptSave);
    dialog->setDefaultSuffix(suffix);
    dialog->open();
}

void askForFolder(QWidget* parent, const PathReceiver& receiver)
{
    QFileDialog* dialog = makeFileDialog(parent, "Choose a folder", {}, receiver);
    dialog->setFileMode(QFileDialog::Directory);
    dialog->open();
}

} // namespace fluxscope
