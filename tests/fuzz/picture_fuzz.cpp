#include "tests/fuzz/fuzzing.h"
#include "ui/export/picture_file.h"

#include <QTemporaryFile>

using namespace fluxscope;

namespace {

/// A changed byte breaks a PNG's checksums. So what doesn't start as a PNG is put into one: its
/// first line as the time, and the rest as the case.
void readPicture(const std::string& bytes)
{
    qInstallMessageHandler([](QtMsgType, const QMessageLogContext&, const QString&) {});
    QTemporaryFile file;
    file.open();
    if (bytes.starts_with("\x89PNG")) {
        file.write(bytes.data(), std::ssize(bytes));
    } else {
        const QString text = QString::fromStdString(bytes);
        QImage image(1, 1, QImage::Format_RGB32);
        image.fill(Qt::white);
        image.setText("FluxscopeTime", text.section('\n', 0, 0));
        image.setText("FluxscopeCase", text.section('\n', 1).toUtf8().toPercentEncoding("%"));
        image.save(&file, "png");
    }
    file.flush();
    fuzz::requireRoundTrip(loadPictureCase(file.fileName().toStdString()).loaded.setup);
}

} // namespace

FUZZ_WITH(readPicture)
