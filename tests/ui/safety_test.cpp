#include "core/io/robot_json.h"
#include "core/io/urdf/urdf.h"
#include "core/model/compile.h"
#include "tests/support/checks.h"
#include "tests/window_support/window_driver.h"
#include "ui/document/table_edits.h"
#include "ui/document/target.h"
#include "ui/files/file_actions.h"
#include "ui/files/recovery.h"
#include "ui/panels/pages.h"
#include "ui/teaching/lesson_actions.h"
#include "ui/window/topic_tabs.h"

#include <QClipboard>
#include <QComboBox>
#include <QJsonDocument>
#include <QJsonObject>
#include <QLabel>
#include <QLineEdit>
#include <QProcess>
#include <QPushButton>
#include <QStandardPaths>

#include <csignal>
#include <random>
#include <sys/resource.h>

namespace armscope::test {

/// Importing, and the ways in which work could be lost.
class SafetyTest : public QObject {
    Q_OBJECT

    QTemporaryDir m_folder;

    static void lengthen(WindowDriver& driver, const char* length) {
        driver.document().enter({FieldKind::A, 1}, length);
    }

    static qsizetype copiesOnDisk() {
        return QDir(QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation) + "/recovery")
            .entryList({"*.json"})
            .size();
    }

private slots:
    void initTestCase() {
        if (qEnvironmentVariableIsSet("ARMSCOPE_TEST_VICTIM")) {
            // This is the process that another run of the test kills.
            WindowDriver driver;
            driver.startRecovery();
            lengthen(driver, "555");
            QTest::qWait(120000);
        }
        qputenv("XDG_DATA_HOME", m_folder.path().toUtf8());
    }

    void editsSurviveAKillBesideAnotherWindow() {
        WindowDriver other("ur5e");
        other.startRecovery();
        lengthen(other, "-0.5");
        QProcess victim;
        QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
        environment.insert("ARMSCOPE_TEST_VICTIM", "1");
        victim.setProcessEnvironment(environment);
        victim.start(QCoreApplication::applicationFilePath(), {"SafetyTest"});
        QTRY_COMPARE_WITH_TIMEOUT(copiesOnDisk(), 2, 60000);
        QVERIFY(!ui::Recovery::hasLeftCopies());
        victim.kill();
        victim.waitForFinished();
        {
            WindowDriver next("scara");
            VERIFY_CONTAINS(next.answering(QMessageBox::Open, [&] { next.startRecovery(); }), "PUMA 560");
            QVERIFY(next.document().robot().rows.at(1).a == Cell(555.0));
            QVERIFY(next.document().file().isModified());
            QVERIFY(copiesOnDisk() == 2);
            QVERIFY(!ui::Recovery::hasLeftCopies());
        }
        other.document().undoStack().undo();
        QTRY_COMPARE(copiesOnDisk(), 0);
    }

    void anUnsavedLessonIsRecovered() {
        const QDir folder(QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation) + "/recovery");
        {
            WindowDriver driver;
            driver.startRecovery();
            driver.window().lessons().deck().insert({.caption = "half made", .robot = driver.document().robot()});
            driver.document().file().save(m_folder.filePath("other.json"));
            QTRY_COMPARE(copiesOnDisk(), 1);
            // As a crash would leave it.
            QFile::copy(folder.entryInfoList({"*.json"}).front().filePath(), folder.filePath("left.json"));
        }
        WindowDriver next("scara");
        VERIFY_CONTAINS(next.answering(QMessageBox::Open, [&] { next.startRecovery(); }), "a lesson");
        QVERIFY(next.window().lessons().deck().isModified());
        QVERIFY(next.window().lessons().deck().scene().caption == "half made");
        // Or Ctrl+S would write the scene's robot over the one that happened to be open.
        QVERIFY(next.document().file().path().isEmpty());
    }

    void aCopyIsOfferedWhateverLockWasLeft_data() {
        QTest::addColumn<QByteArray>("lock");
        QTest::addColumn<QString>("host");
        QTest::addColumn<QString>("question");
        const QString here = QSysInfo::machineHostName();
        QTest::newRow("empty") << QByteArray() << here << "ended without saving";
        QTest::newRow("zeros") << QByteArray(60, '\0') << here << "ended without saving";
        QTest::newRow("another host") << QByteArray("1\narmscope\nlab-17\n0123abcd\n") << "lab-17"
                                      << "on the computer “lab-17”";
        QTest::newRow("reinstalled") << QByteArray("1\narmscope\n" + here.toUtf8() + "\n0123abcd\n") << here
                                     << "ended without saving";
    }

    void aCopyIsOfferedWhateverLockWasLeft() {
        QFETCH(QByteArray, lock);
        QFETCH(QString, host);
        QFETCH(QString, question);
        const QDir folder(QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation) + "/recovery");
        folder.mkpath(".");
        const QJsonObject record{{"robot", robotToJson(loadRobot("planar-rr").robot).c_str()}, {"host", host}};
        writeFile(folder.filePath("left.json"), QJsonDocument(record).toJson());
        writeFile(folder.filePath("left.json.lock"), lock);
        WindowDriver driver;
        VERIFY_CONTAINS(driver.answering(QMessageBox::Open, [&] { driver.startRecovery(); }), question);
        QCOMPARE(driver.document().file().title(), "Planar RR");
        QVERIFY(folder.entryList({"left.*"}).empty());
    }

    void aFullDiskLeavesTheOldFileWhole() {
        WindowDriver driver;
        const QString path = m_folder.filePath("full.json");
        driver.document().file().save(path);
        const QByteArray old = fileBytes(path);
        lengthen(driver, "500");
        rlimit usual{};
        getrlimit(RLIMIT_FSIZE, &usual);
        const rlimit tiny{200, usual.rlim_max};
        const auto handler = std::signal(SIGXFSZ, SIG_IGN);
        setrlimit(RLIMIT_FSIZE, &tiny);
        const QString refusal = refusalOf([&] { driver.document().file().save(path); });
        setrlimit(RLIMIT_FSIZE, &usual);
        std::signal(SIGXFSZ, handler);
        VERIFY_CONTAINS(refusal, "full.json");
        QVERIFY(fileBytes(path) == old);
        QVERIFY(driver.document().file().isModified());
    }

    void aFileChangedOnDiskIsNoticed() {
        WindowDriver driver;
        const QString path = m_folder.filePath("shared.json");
        driver.document().file().save(path);
        lengthen(driver, "500");
        writeFile(path, "theirs");
        VERIFY_CONTAINS(driver.answering(QMessageBox::Cancel, [&] { driver.find<QAction>("save").trigger(); }),
                        "changed by another program");
        QCOMPARE(fileBytes(path), "theirs");
        driver.answering(QMessageBox::Yes, [&] { driver.find<QAction>("save").trigger(); });
        QVERIFY(fileBytes(path).contains("500"));
        QVERIFY(!driver.document().file().onDisk().hasChanged());
    }

    void aPastedTableIsCorrectedInItsPreview() {
        WindowDriver driver;
        QGuiApplication::clipboard()->setText("q1\t0\t0\t30\nq2\t0\t0\tl2\n");
        WindowDriver::inDialog([&] { driver.find<QAction>("paste").trigger(); },
                               [](QDialog& dialog) {
                                   const auto pick = [&](const QString& name, const QString& text) {
                                       auto* list = dialog.findChild<QComboBox*>(name);
                                       list->setCurrentText(text);
                                       emit list->activated(list->currentIndex());
                                   };
                                   QVERIFY(!dialog.findChild<QPushButton*>("importOpen")->isEnabled());
                                   for (int column = 0; column < 4; ++column)
                                       pick("importColumn" + QString::number(column), QString("θdαa").at(column));
                                   QTest::keyClicks(dialog.findChild<QLineEdit*>("value l2"), "12,5");
                                   VERIFY_CONTAINS(dialog.findChild<QLabel*>("importMessage")->text(),
                                                   "could be in mm, cm");
                                   pick("importLength", "cm");
                                   dialog.findChild<QPushButton*>("importOpen")->click();
                               });
        VERIFY_NEAR(driver.document().arm().toolPose().translation(), Vector3(0.425, 0, 0), 1e-12);
    }

    void anImportNeverOverwritesItsSource() {
        WindowDriver driver("scara");
        const QString path = m_folder.filePath("arm.urdf");
        WindowDriver::choosingFile(path, [&] { driver.find<QAction>("export urdf").trigger(); });
        const QByteArray source = fileBytes(path);
        WindowDriver::inDialog([&] { driver.window().files().openFile(path); },
                               [](QDialog& dialog) { dialog.accept(); });
        QVERIFY(driver.document().robot().description.ends_with("base_link to tool0."));
        QVERIFY(driver.document().file().path().isEmpty());
        VERIFY_CONTAINS(refusalOf([&] { driver.document().file().save(path); }), "imported from this file");
        QCOMPARE(fileBytes(path), source);
    }

    void aUrdfOpensInAPoseWorthLookingAt() {
        WindowDriver driver("ur5e");
        const QString path = m_folder.filePath("ur.urdf");
        WindowDriver::choosingFile(path, [&] { driver.find<QAction>("export urdf").trigger(); });
        driver.window().files().show(loadRobot(path.toStdString()));
        QVERIFY(driver.document().target().result().solutions.size() == 8);
        QVERIFY(!driver.document().file().isModified());
    }

    void thousandsOfRandomActionsWhileJobsRun() {
        WindowDriver driver;
        ui::Document& document = driver.document();
        const QStringList pages = ui::pageNames();
        const QStringList texts{"0", "90", "-0.3", "1e9", "1e-300", "nan", "1/0", "pi/2", "l9", "", "250"};
        std::mt19937 random(41);
        Robot opened = document.robot();
        for (int action = 0; action < 2500; ++action) {
            const std::size_t rows = document.robot().rows.size();
            const std::size_t row = random() % std::max<std::size_t>(rows, 1);
            const auto type = static_cast<JointType>(random() % 3);
            const auto kind = random() % 40;
            const double amount = double(random() % 200) / 100 - 1;
            ui::TableEdits edits(document);
            if (kind < 10 && rows > 0)
                document.enter({static_cast<FieldKind>(random() % 6), row},
                               texts.at(qsizetype(random() % texts.size())));
            if (kind >= 10 && kind < 16 && !document.q().empty()) document.moveJoint(row % document.q().size(), amount);
            if (kind >= 16 && kind < 19 && rows < 9) edits.addRow(type);
            if (kind >= 19 && kind < 22 && rows > 0) edits.removeRow(row);
            if (kind == 22 && rows > 0) edits.moveRow(row, rows - 1);
            if (kind == 23 && rows > 0) edits.setRowType(row, type);
            if (kind >= 24 && kind < 29) document.undoStack().undo();
            if (kind >= 29 && kind < 31) document.undoStack().redo();
            if (kind == 31) document.highlights().select({row, FieldKind::Alpha});
            if (kind >= 32 && kind < 35)
                document.target().moveTo(slide(Axis::X, 0.2 * amount) * document.target().pose());
            if (kind >= 35 && kind < 39) driver.window().showTab(pages.at(qsizetype(random() % pages.size())));
            if (kind == 39) {
                document.undoStack().setIndex(0);
                QVERIFY(document.robot() == opened);
                driver.window().files().show(loadRobot(bundledRobots()[random() % bundledRobots().size()]));
                opened = document.robot();
            }
            if (action % 4 == 0) QApplication::processEvents();
            QVERIFY(document.chain() == compile(document.robot()));
            QVERIFY(document.arm().toolPose().matrix().allFinite());
        }
    }
};

ARMSCOPE_SUITE(SafetyTest)

} // namespace armscope::test

#include "safety_test.moc"
