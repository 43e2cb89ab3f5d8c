#include "core/io/file_name.h"
#include "core/io/save_file.h"
#include "core/io/text_file.h"
#include "tests/support/checks.h"

#include <QTemporaryDir>

#include <csignal>
#include <fcntl.h>
#include <fstream>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

namespace armscope::test {

namespace fs = std::filesystem;

/// What a save does to the file that was there.
class SavingTest : public QObject {
    Q_OBJECT

    std::optional<QTemporaryDir> m_folder;

    fs::path pathTo(const std::string& name) const { return fs::path(m_folder.value().path().toStdString()) / name; }
    fs::path oldFile(const std::string& name = "arm.csv") const {
        std::ofstream(pathTo(name)) << "old";
        return pathTo(name);
    }
    static std::string textIn(const fs::path& path) {
        std::ifstream file(path);
        return {std::istreambuf_iterator<char>(file), {}};
    }
    std::ptrdiff_t fileCount() const { return std::distance(fs::directory_iterator(pathTo("")), {}); }

    /// As on a disk that is full after 100 bytes.
    static QString refusalOnFullDisk(const fs::path& path) {
        rlimit usual{};
        getrlimit(RLIMIT_FSIZE, &usual);
        const rlimit tiny{100, usual.rlim_max};
        const auto handler = std::signal(SIGXFSZ, SIG_IGN);
        setrlimit(RLIMIT_FSIZE, &tiny);
        QString refusal = refusalOf([&] { writeTextFile(path, std::string(5000, 'x')); });
        setrlimit(RLIMIT_FSIZE, &usual);
        std::signal(SIGXFSZ, handler);
        return refusal;
    }

    /// Root may write anywhere, so it acts as the user nobody for the while.
    void asOrdinaryUser(const std::function<void()>& action) const {
        constexpr uid_t nobody = 65534;
        const bool isRoot = geteuid() == 0;
        if (isRoot) {
            for (const fs::directory_entry& entry : fs::directory_iterator(pathTo("")))
                QCOMPARE(chown(entry.path().c_str(), nobody, nobody), 0);
            QCOMPARE(seteuid(nobody), 0);
        }
        action();
        if (isRoot) QCOMPARE(seteuid(0), 0);
    }

private slots:
    void init() { m_folder.emplace(); }
    void cleanup() { fs::permissions(pathTo(""), fs::perms::owner_all); }

    void aLinkStaysAndItsTargetChanges() {
        fs::create_directory(pathTo("other"));
        const fs::path real = oldFile("other/real.csv");
        fs::create_symlink("real.csv", pathTo("other/middle.csv"));
        fs::create_symlink("other/middle.csv", pathTo("link.csv"));
        writeTextFile(pathTo("link.csv"), "new");
        QVERIFY(fs::is_symlink(pathTo("link.csv")));
        QVERIFY(fs::is_symlink(pathTo("other/middle.csv")));
        QCOMPARE(textIn(real), "new");
    }

    void aDanglingLinkGetsItsTarget() {
        fs::create_symlink("absent.csv", pathTo("link.csv"));
        writeTextFile(pathTo("link.csv"), "new");
        QCOMPARE(textIn(pathTo("absent.csv")), "new");
    }

    void aCircleOfLinksIsRefused() {
        fs::create_symlink("circle", pathTo("circle"));
        VERIFY_CONTAINS(refusalOf([&] { writeTextFile(pathTo("circle"), "new"); }), "symbolic links");
    }

    void aSecondNameSeesTheNewText() {
        fs::create_hard_link(oldFile(), pathTo("second.csv"));
        for (const char* text : {"longer than before", "x"}) {
            writeTextFile(pathTo("arm.csv"), text);
            QCOMPARE(textIn(pathTo("second.csv")), text);
        }
        QCOMPARE(fileCount(), 2);
    }

    void permissionsStay() {
        for (const int mode : {0600, 0664, 0755}) {
            fs::permissions(oldFile(), fs::perms(mode));
            writeTextFile(pathTo("arm.csv"), "new");
            QCOMPARE(int(fs::status(pathTo("arm.csv")).permissions()), mode);
        }
    }

    void aNewFileFollowsTheUmask() {
        const mode_t usual = umask(027);
        writeTextFile(pathTo("arm.csv"), "new");
        umask(usual);
        QCOMPARE(int(fs::status(pathTo("arm.csv")).permissions()), 0640);
    }

    void theOwnerStays() {
        if (chown(oldFile().c_str(), 1234, 4321) != 0) QSKIP("only root can give a file away");
        writeTextFile(pathTo("arm.csv"), "new");
        struct stat status {};
        stat(pathTo("arm.csv").c_str(), &status);
        QCOMPARE(status.st_uid, 1234U);
        QCOMPARE(status.st_gid, 4321U);
    }

    void extendedAttributesStay() {
#ifdef __linux__
        if (setxattr(oldFile().c_str(), "user.course", "R1", 2, 0) != 0) QSKIP("this file system has none");
        writeTextFile(pathTo("arm.csv"), "new");
        QCOMPARE(getxattr(pathTo("arm.csv").c_str(), "user.course", nullptr, 0), 2);
#else
        QSKIP("each system has its own calls for them");
#endif
    }

    void aReadOnlyFileIsRefused() {
        fs::permissions(oldFile(), fs::perms(0444));
        VERIFY_CONTAINS(refusalOf([&] { writeTextFile(pathTo("arm.csv"), "new"); }), "read-only");
        QCOMPARE(textIn(pathTo("arm.csv")), "old");
    }

    void aFolderIsRefused() {
        VERIFY_CONTAINS(refusalOf([&] { writeTextFile(pathTo(""), "new"); }), "folder");
    }

    void aFileInAReadOnlyFolderIsWrittenInPlace() {
        const fs::path file = oldFile();
        fs::permissions(pathTo(""), fs::perms(0555));
        asOrdinaryUser([&] {
            VERIFY_CONTAINS(refusalOnFullDisk(file), "cannot be saved");
            QCOMPARE(textIn(file), "old");
            QCOMPARE(refusalOf([&] { writeTextFile(file, "newer"); }), "accepted");
        });
        QCOMPARE(textIn(file), "newer");
    }

    void aFullDiskLeavesTheOldFileAndNoDraft() {
        VERIFY_CONTAINS(refusalOnFullDisk(oldFile()), "cannot be saved");
        VERIFY_CONTAINS(refusalOnFullDisk(pathTo("new.csv")), "cannot be saved");
        QCOMPARE(textIn(pathTo("arm.csv")), "old");
        QCOMPARE(fileCount(), 1);
    }

    void aPipeIsWrittenInto() {
        const fs::path pipe = pathTo("pipe");
        QCOMPARE(mkfifo(pipe.c_str(), 0600), 0);
        VERIFY_CONTAINS(refusalOf([&] { detail::saveFile(pipe, "new", detail::UnreadPipe::Refuse); }), "nothing reads");
        const int reader = open(pipe.c_str(), O_RDONLY | O_NONBLOCK);
        writeTextFile(pipe, "new");
        std::string got(8, '\0');
        got.resize(std::size_t(std::max<ssize_t>(0, read(reader, got.data(), got.size()))));
        close(reader);
        QCOMPARE(got, "new");
        QVERIFY(fs::is_fifo(pipe));
    }

    void aStreamThatTheShellAppendsToKeepsItsText() {
        const int log = open(oldFile().c_str(), O_WRONLY | O_APPEND);
        writeTextFile("/dev/fd/" + std::to_string(log), " and new");
        close(log);
        QCOMPARE(textIn(pathTo("arm.csv")), "old and new");
    }

    void theLongestNameWorks() {
        const fs::path file = oldFile(std::string(255, 'n'));
        writeTextFile(file, "new");
        QCOMPARE(textIn(file), "new");
    }

    void aNameMayPromiseAnotherFormat_data() {
        QTest::addColumn<QString>("name");
        QTest::addColumn<QString>("ending");
        QTest::addColumn<bool>("isAnother");
        QTest::newRow("vector") << "arm.SVG"
                                << "png" << true;
        QTest::newRow("workbook") << "arm.xlsx"
                                  << "csv" << true;
        QTest::newRow("picture as text") << "arm.txt"
                                         << "png" << true;
        QTest::newRow("capitals") << "arm.PNG"
                                  << "png" << false;
        QTest::newRow("table as text") << "arm.txt"
                                       << "csv" << false;
        QTest::newRow("URDF as XML") << "arm.xml"
                                     << "urdf" << false;
        QTest::newRow("version") << "arm v1.2"
                                 << "png" << false;
        QTest::newRow("folder") << "figures.svg/arm"
                                << "png" << false;
    }

    void aNameMayPromiseAnotherFormat() {
        QFETCH(QString, name);
        QFETCH(QString, ending);
        QTEST(detail::promisesAnotherFormat(name.toStdString(), ending.toStdString()), "isAnother");
    }
};

ARMSCOPE_SUITE(SavingTest)

} // namespace armscope::test

#include "saving_test.moc"
