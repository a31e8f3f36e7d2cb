#include "tests/support/executable.h"

#include <QFile>
#include <QJsonDocument>

namespace fluxscope::test {

QString programPath(const QString& name)
{
    return QDir(PROGRAM_FOLDER).filePath(name);
}

QString sourcePath(const QString& name)
{
    return QDir(SOURCE_FOLDER).filePath(name);
}

QJsonObject Outcome::json() const
{
    return QJsonDocument::fromJson(output.toUtf8()).object();
}

Executable::Executable(const QString& name)
{
    m_process.setProgram(programPath(name));
    m_process.setWorkingDirectory(m_folder.path());
    m_process.setProcessEnvironment(QProcessEnvironment::systemEnvironment());
}

void Executable::setVariable(const QString& name, const QString& value)
{
    QProcessEnvironment environment = m_process.processEnvironment();
    environment.insert(name, value);
    m_process.setProcessEnvironment(environment);
}

void Executable::useLocale(const QString& name)
{
    QCOMPARE(QProcess::execute("localedef", {"-i", name, "-f", "UTF-8", path(name + ".UTF-8")}), 0);
    setVariable("LOCPATH", m_folder.path());
    setVariable("LC_ALL", name + ".UTF-8");
}

void Executable::start(const QString& arguments)
{
    m_process.setArguments(QProcess::splitCommand(arguments));
    m_process.start();
}

Outcome Executable::finish()
{
    const bool ended =
        m_process.waitForFinished(240'000) && m_process.exitStatus() == QProcess::NormalExit;
    return {ended ? m_process.exitCode() : -1, m_process.readAllStandardOutput(),
            m_process.readAllStandardError()};
}

Outcome Executable::run(const QString& arguments)
{
    start(arguments);
    return finish();
}

void Executable::write(const QString& name, const QByteArray& content) const
{
    QDir().mkpath(QFileInfo(path(name)).path());
    QFile file(path(name));
    QVERIFY(file.open(QFile::WriteOnly));
    file.write(content);
}

QByteArray Executable::read(const QString& name) const
{
    QFile file(path(name));
    return file.open(QFile::ReadOnly) ? file.readAll() : QByteArray();
}

} // namespace fluxscope::test
