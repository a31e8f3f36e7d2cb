#pragma once

#include <QImage>
#include <QProcess>
#include <QTemporaryDir>

#include <filesystem>

namespace fluxscope {

/// A folder beside a target, whose contents take their places only when they are complete.
class Staging {
public:
    /// Throws FileError.
    explicit Staging(const std::filesystem::path& target);

    /// Where the target is to be written meanwhile.
    [[nodiscard]] std::filesystem::path path() const;
    /// Moves all that was written into the target's folder.
    void commit() const;

private:
    std::filesystem::path m_target;
    QTemporaryDir m_folder;
};

/// Turns frames into an MP4 or a GIF through ffmpeg, or without it into numbered PNGs.
/// All its functions throw FileError.
class MovieWriter {
public:
    /// Throws InputError unless the name ends in .mp4 or .gif.
    MovieWriter(const std::filesystem::path& path, const QSize& size);
    ~MovieWriter();
    MovieWriter(const MovieWriter&) = delete;
    MovieWriter& operator=(const MovieWriter&) = delete;

    void add(const QImage& frame);
    /// Returns a note if PNGs were written instead, and otherwise nothing.
    std::string finish();

private:
    [[noreturn]] void fail();

    std::filesystem::path m_path;
    Staging m_staging;
    QProcess m_ffmpeg;
    /// Without ffmpeg: the name of the folder of frames.
    std::filesystem::path m_frameFolder;
    int m_frames = 0;
};

} // namespace fluxscope
