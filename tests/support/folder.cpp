#include "tests/support/folder.h"

#include <QTest>

namespace fluxscope::test {

std::filesystem::path Folder::path(const QString& name) const
{
    return m_folder.filePath(name).toStdString();
}

void Folder::write(const QString& name, const QByteArray& content) const
{
    create_directories(path(name).parent_path());
    QFile file(path(name));
    QVERIFY(file.open(QFile::WriteOnly));
    QCOMPARE(file.write(content), content.size());
}

QByteArray Folder::read(const QString& name) const
{
    QFile file(path(name));
    return file.open(QFile::ReadOnly) ? file.readAll() : QByteArray();
}

QString namesIn(const std::filesystem::path& folder)
{
    constexpr auto all = QDir::AllEntries | QDir::Hidden | QDir::System | QDir::NoDotAndDotDot;
    return QDir(folder).entryList(all, QDir::Name).join(' ');
}

} // namespace fluxscope::test
