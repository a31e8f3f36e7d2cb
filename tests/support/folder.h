#pragma once

#include <QTemporaryDir>

#include <filesystem>

namespace fluxscope::test {

/// A temporary folder, read and written without the code under test.
class Folder {
public:
    [[nodiscard]] std::filesystem::path path(const QString& name = {}) const;
    /// Makes the folders on the way too.
    void write(const QString& name, const QByteArray& content) const;
    [[nodiscard]] QByteArray read(const QString& name) const;

private:
    QTemporaryDir m_folder;
};

/// All names in a folder, hidden ones too, sorted and separated by spaces.
QString namesIn(const std::filesystem::path& folder);

} // namespace fluxscope::test
