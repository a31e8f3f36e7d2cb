#pragma once

#include "tests/support/fixtures.h"

#include <QJsonObject>
#include <QProcess>
#include <QTemporaryDir>

namespace fluxscope::test {

/// In the build's folder of programs, and in the checkout.
QString programPath(const QString& name = {});
QString sourcePath(const QString& name = {});

struct Outcome {
    /// -1 if it crashed or never ended.
    int exitCode = -1;
    QString output;
    QString errors;

    /// Empty unless the output is one valid JSON object.
    [[nodiscard]] QJsonObject json() const;
};

/// Runs a program in a scratch folder.
class Executable {
public:
    /// One of ours by name, or another one by its whole path.
    explicit Executable(const QString& name);

    /// Arguments are separated by spaces, and quoted with ".
    Outcome run(const QString& arguments);
    void start(const QString& arguments);
    Outcome finish();

    QProcess& process() { return m_process; }
    void setVariable(const QString& name, const QString& value);
    /// A locale such as "de_DE". It is compiled here, so the machine need not have it.
    void useLocale(const QString& name);
    [[nodiscard]] QString path(const QString& name) const
    {
        return QDir(m_folder.path()).filePath(name);
    }
    void write(const QString& name, const QByteArray& content) const;
    [[nodiscard]] QByteArray read(const QString& name) const;

private:
    QTemporaryDir m_folder;
    QProcess m_process;
};

} // namespace fluxscope::test
