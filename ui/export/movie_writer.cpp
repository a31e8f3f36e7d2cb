#include "ui/export/movie_writer.h"

#include "engine/io/files.h"
#include "engine/support/errors.h"
#include "engine/support/text.h"
#include "ui/support/format.h"

#include <QStandardPaths>

namespace fluxscope {

namespace fs = std::filesystem;

Staging::Staging(const fs::path& target)
    : m_target(absolute(target)),
      m_folder(qt((m_target.parent_path() / ".fluxscope-XXXXXX").string()))
{
    requireWritable(target);
    if (!m_folder.isValid()) {
        throw FileError("Could not write " + target.string() + ": " +
                        m_folder.errorString().toStdString());
    }
}

fs::path Staging::path() const
{
    return fs::path(m_folder.path().toStdString()) / m_target.filename();
}

void Staging::commit() const
{
    const std::vector<fs::path> entries(fs::directory_iterator(path().parent_path()), {});
    for (const fs::path& entry : entries) {
        // An earlier folder of that name may hold the user's own files, so it is never replaced.
        fs::path place = m_target.parent_path() / entry.filename();
        for (int n = 2; is_directory(entry) && exists(place); ++n) {
            place.replace_filename(entry.filename().string() + "-" + std::to_string(n));
        }
        std::error_code error;
        rename(entry, place, error);
        if (error) {
            throw FileError("Could not write " + place.string() + ": " + error.message() + ".");
        }
    }
}

MovieWriter::MovieWriter(const fs::path& path, const QSize& size) : m_path(path), m_staging(path)
{
    const std::string suffix = lowerCase(path.extension().string());
    if (suffix != ".mp4" && suffix != ".gif") {
        throw InputError("--movie", "the file's name must end in .mp4 or .gif.");
    }
    const QString program = QStandardPaths::findExecutable("ffmpeg");
    if (program.isEmpty()) {
        m_frameFolder = path.stem() += "-frames";
        create_directory(m_staging.path().parent_path() / m_frameFolder);
        return;
    }
    // H.264 needs even sizes. The prefix keeps a name from being taken for an option or a protocol.
    const QString filter = suffix == ".gif"
                               ? "split[a][b];[a]palettegen[p];[b][p]paletteuse -f gif"
                               : "pad=ceil(iw/2)*2:ceil(ih/2)*2:color=white,format=yuv420p -f mp4";
    QStringList arguments = QString("-v error -f rawvideo -pixel_format rgba -video_size %1x%2 "
                                    "-framerate 25 -i pipe:0 -vf %3")
                                .arg(size.width())
                                .arg(size.height())
                                .arg(filter)
                                .split(' ');
    m_ffmpeg.start(program, arguments << "file:" + qt(m_staging.path().string()));
}

MovieWriter::~MovieWriter()
{
    m_ffmpeg.kill();
    m_ffmpeg.waitForFinished();
}

void MovieWriter::fail()
{
    m_ffmpeg.waitForFinished(1000);
    throw FileError("Could not write " + m_path.string() + ". ffmpeg says: " +
                    m_ffmpeg.readAllStandardError().trimmed().right(400).toStdString());
}

void MovieWriter::add(const QImage& frame)
{
    if (!m_frameFolder.empty()) {
        const fs::path name = QString::asprintf("frame-%05d.png", m_frames++).toStdString();
        if (!frame.save(qt((m_staging.path().parent_path() / m_frameFolder / name).string()))) {
            throw FileError("Could not write the frames of " + m_path.string() + ".");
        }
        return;
    }
    const QImage bytes = frame.convertToFormat(QImage::Format_RGBA8888);
    if (!m_ffmpeg.waitForStarted()) {
        fail();
    }
    m_ffmpeg.write(reinterpret_cast<const char*>(bytes.constBits()), bytes.sizeInBytes());
    while (m_ffmpeg.bytesToWrite() > 0) {
        if (!m_ffmpeg.waitForBytesWritten(-1)) {
            fail();
        }
    }
}

std::string MovieWriter::finish()
{
    if (m_frameFolder.empty()) {
        m_ffmpeg.closeWriteChannel();
        if (!m_ffmpeg.waitForFinished(-1) || m_ffmpeg.exitStatus() != QProcess::NormalExit ||
            m_ffmpeg.exitCode() != 0) {
            fail();
        }
    }
    m_staging.commit();
    return m_frameFolder.empty() ? ""
                                 : "ffmpeg is not installed, so the frames were saved as numbered "
                                   "PNGs in a new folder " +
                                       m_frameFolder.string() + ".";
}

} // namespace fluxscope
