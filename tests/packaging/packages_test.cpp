// packaging/install-packages.sh, on a made-up system whose package tools only take notes.

#include "tests/support/executable.h"

#include <QStandardPaths>

using namespace fluxscope::test;

class PackagesTest : public QObject {
    Q_OBJECT

    struct Installation {
        Outcome outcome;
        QString installed;
    };

    /// Packages are given as NAME=VERSION.
    static Installation install(const QString& section, const QStringList& present,
                                const QStringList& offered)
    {
        Executable shell(QStandardPaths::findExecutable("bash"));
        const auto addTool = [&](const QString& name, const QString& commands) {
            shell.write(name, "#!/bin/sh\n" + commands.toUtf8() + "\n");
            QFile::setPermissions(shell.path(name), QFile::ReadOwner | QFile::ExeOwner);
        };
        addTool("dpkg-query", "printf 'installed %s\\n' " + present.join(' '));
        addTool("apt-cache",
                "printf 'Package: %s\\nVersion: %s\\n' " + offered.join(' ').replace('=', ' '));
        addTool("apt-get", "[ $1 = update ] || echo $* | sed 's/.*--[a-z-]* //' >installed");
        addTool("sudo", "exec $*");
        shell.setVariable("PATH", shell.path(".") + ":" + qEnvironmentVariable("PATH"));
        shell.write("installed", "");
        shell.write("packages.txt", "[some]\nalpha beta\n# gamma\nnew|old=6.4\n[other]\ndelta\n");
        QFile::copy(sourcePath("packaging/install-packages.sh"), shell.path("install"));
        const Outcome outcome = shell.run("install " + section);
        return {outcome, shell.read("installed").trimmed()};
    }

private slots:
    void onlyWhatIsMissingIsInstalled()
    {
        const QStringList offered{"alpha=1", "beta=1", "gamma=1", "delta=1", "old=6.4.2"};
        QCOMPARE(install("some", {"alpha=1", "beta-doc=1"}, offered).installed, "beta old");
        const Installation none = install("some", {"alpha=1", "beta=2", "old=6.4.2"}, offered);
        QCOMPARE(none.outcome.exitCode, 0);
        QCOMPARE(none.outcome.errors + none.installed, "");
    }

    void anOldNameCountsOnlyInItsOldVersion()
    {
        QCOMPARE(
            install("some", {"alpha=1", "beta=1", "old=6.8"}, {"old=6.8", "new=6.8"}).installed,
            "new");
    }

    void whatIsNotOnOfferIsNamedAndTheRestInstalled()
    {
        const Installation result = install("some", {"delta=1"}, {"beta=1", "alpha-doc=1"});
        QCOMPARE(result.outcome.exitCode, 0);
        QCOMPARE(result.installed, "beta");
        CHECK_CONTAINS(result.outcome.errors, "doesn't offer: alpha new\n");
    }

    void anUnknownSectionIsRefused()
    {
        const Installation result = install("missing", {"delta=1"}, {"beta=1"});
        QCOMPARE(result.outcome.exitCode, 2);
        CHECK_CONTAINS(result.outcome.errors, "has no section [missing]");
    }
};

EVENT_LOOP_TEST(PackagesTest)
#include "packages_test.moc"
