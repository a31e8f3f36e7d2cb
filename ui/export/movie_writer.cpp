#include "ui/export/movie_writer.h"

#include "engine/support/errors.h"
#include "engine/support/text.h"
#include "ui/basics/format.h"

#include <QStandardPaths>

namespace fluxscope {
namespace {

namespace fs = std::filesystem;

// ffmpeg works in the draft's folder under plain names, since it would take some of the user's for
// an option, a protocol or a pattern.

/// H.264 needs even sizes. Players guess the matrix from the size unless it is stated, so the
/// frames are converted by BT.709's and say so; their primaries and transfer curve are sRGB's.
constexpr const char* toMp4 =
    "-vf pad=ceil(iw/2)*2:ceil(ih/2)*2:color=white,"
    "scale=out_color_matrix=bt709:out_range=tv:flags=bicubic+accurate_rnd,format=yuv420p,"
    "setparams=colorspace=bt709:range=tv:color_primaries=bt709:color_trc=iec61966-2-1 "
    "-movflags +faststart -f mp4 movie";

/// A GIF's palette depends on all its frames, so they wait on the disk, compressed without loss.
constexpr const char* toSpoolAndPalette =
    "-c:v qtrle -pix_fmt rgb24 -f mov spool -vf palettegen -update 1 palette.png";
constexpr const char* spoolToGif = "-f mov -i spool -i palette.png -lavfi paletteuse -f gif movie";

bool namesGif(const fs::path& path)
{
    const std::string suffix = lowerCase(path.extension().string());
    if (suffix != ".mp4" && suffix != ".gif") {
        throw InputError("--movie", "the file's name must end in .mp4 or .gif.");
    }
    return suffix == ".gif";
}

fs::path frameFolderOf(const Draft& draft)
{
    return draft.path().replace_extension() += "-frames";
}

} // namespace

MovieWriter::MovieWriter(const fs::path& path, const QSize& size)
    : m_path(path), m_isGif(namesGif(path)), m_draft(path)
{
    m_ffmpeg.setProgram(QStandardPaths::findExecutable("ffmpeg"));
    m_ffmpeg.setWorkingDirectory(qt(m_draft.path().parent_path().string()));
    if (!m_ffmpeg.program().isEmpty()) {
        startFfmpeg(
            QString("-f rawvideo -pixel_format rgba -video_size %1x%2 -framerate 25 -i pipe:0 %3")
                .arg(size.width())
                .arg(size.height())
                .arg(m_isGif ? toSpoolAndPalette : toMp4));
    }
}

bool MovieWriter::hasEncoder()
{
    return !QStandardPaths::findExecutable("ffmpeg").isEmpty();
}

MovieWriter::~MovieWriter()
{
    m_ffmpeg.kill();
    m_ffmpeg.waitForFinished();
}

void MovieWriter::startFfmpeg(const QString& arguments)
{
    m_ffmpeg.setArguments(("-v error " + arguments).split(' '));
    m_ffmpeg.start();
}

void MovieWriter::awaitFfmpeg()
{
    m_ffmpeg.closeWriteChannel();
    if (!m_ffmpeg.waitForFinished(-1) || m_ffmpeg.exitStatus() != QProcess::NormalExit ||
        m_ffmpeg.exitCode() != 0) {
        fail();
    }
}

void MovieWriter::fail()
{
    m_ffmpeg.waitForFinished(1000);
    throw FileError("Could not write " + m_path.string() + ". ffmpeg says: " +
                    m_ffmpeg.readAllStandardError().trimmed().right(400).toStdString());
}

void MovieWriter::add(const QImage& frame)
{
    if (m_ffmpeg.program().isEmpty()) {
        const fs::path folder = frameFolderOf(m_draft);
        std::error_code error;
        create_directory(folder, error);
        if (!frame.save(qt(folder.string()) + QString::asprintf("/frame-%05d.png", m_frames++))) {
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
    if (!m_ffmpeg.program().isEmpty()) {
        awaitFfmpeg();
        if (m_isGif) {
            startFfmpeg(spoolToGif);
            awaitFfmpeg();
        }
        std::error_code error;
        rename(m_draft.path().replace_filename("movie"), m_draft.path(), error);
        if (error) {
            throw FileError("Could not write " + m_path.string() + ": " + error.message() + ".");
        }
    }
    return commitFileOrFrames(m_draft);
}

std::string commitFileOrFrames(const Draft& draft)
{
    if (std::error_code missing; !is_directory(frameFolderOf(draft), missing)) {
        draft.commit();
        return {};
    }
    return "ffmpeg is not installed, so the frames were saved as numbered PNGs in a new folder " +
           draft.commitFolder(frameFolderOf(draft)).string() + ".";
}

} // namespace fluxscope
