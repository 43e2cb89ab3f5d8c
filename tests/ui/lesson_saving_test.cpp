#include "core/io/lesson_json.h"
#include "core/model/compile.h"
#include "tests/support/checks.h"
#include "tests/window_support/window_driver.h"
#include "ui/document/table_edits.h"
#include "ui/files/file_actions.h"
#include "ui/teaching/lesson_actions.h"

#include <QAbstractButton>
#include <QDir>
#include <QStandardPaths>
#include <QTimer>

namespace armscope::test {

/// Edits to the tables of one's own lesson are edits to its file.
class LessonSavingTest : public QObject {
    Q_OBJECT

    QTemporaryDir m_folder;
    QString m_path = m_folder.filePath("mine.json");
    const QByteArray m_typed = R"({"format": "armscope-lesson", "version": 1, "title": "Mine",
        "scenes": [{"robot": "planar-rr", "row": 2, "value": "a"}, {"caption": "second"}]})";

    ui::Lesson saved() const {
        Warnings ignored;
        return detail::lessonFromJson(fileBytes(m_path).toStdString(), ignored);
    }
    static double firstLength(const ui::Scene& scene) { return compile(scene.robot).rows().at(0).a; }

    void openAndEdit(WindowDriver& driver) const {
        driver.window().files().openFile(m_path);
        driver.enterInCell(0, 5, "0.75");
    }

    /// Returns whether a dialog came up.
    static bool pressSave(WindowDriver& driver) {
        bool hasAsked = false;
        WindowDriver::inDialog([&] { driver.press(Qt::Key_S, Qt::ControlModifier); },
                               [&](QDialog&) { hasAsked = true; });
        return hasAsked;
    }

private slots:
    void init() { writeFile(m_path, m_typed); }

    void anEditSurvivesSteppingAndIsSavedWithoutADialog() {
        WindowDriver driver;
        openAndEdit(driver);
        driver.press(Qt::Key_PageDown);
        QVERIFY(driver.window().isWindowModified());
        driver.press(Qt::Key_PageUp);
        QVERIFY(!pressSave(driver));
        QCOMPARE(firstLength(saved().scenes.at(0)), 0.75);
        QCOMPARE(firstLength(saved().scenes.at(1)), 0.5);
        QVERIFY(!driver.window().isWindowModified());
        QCOMPARE(driver.answering(QMessageBox::Cancel, [&] { driver.window().close(); }), "no message");
    }

    void closingAsksOnceAboutAnEdit() {
        WindowDriver driver;
        openAndEdit(driver);
        VERIFY_CONTAINS(driver.answering(QMessageBox::Discard, [&] { driver.window().close(); }), "“Mine”");
        QVERIFY(!driver.window().isVisible());
        QCOMPARE(fileBytes(m_path), m_typed);
    }

    void anEditOutlivesAnotherRobot() {
        WindowDriver driver;
        openAndEdit(driver);
        QCOMPARE(driver.answering(QMessageBox::Cancel, [&] { driver.choose("robotList", "SCARA (Cobra 600)"); }),
                 "no message");
        driver.answering(QMessageBox::Save, [&] { driver.window().close(); });
        QCOMPARE(firstLength(saved().scenes.at(0)), 0.75);
    }

    void anUndoneEditLeavesTheFileAsItWasTyped() {
        WindowDriver driver;
        openAndEdit(driver);
        driver.undo();
        QVERIFY(!driver.window().isWindowModified());
        QVERIFY(!pressSave(driver));
        QCOMPARE(fileBytes(m_path), m_typed);
    }

    void theSelectedRowMayBeRemoved() {
        WindowDriver driver;
        driver.window().files().openFile(m_path);
        ui::TableEdits(driver.document()).removeRow(1);
        QVERIFY(!pressSave(driver));
        QCOMPARE(saved().scenes.at(0).robot.rows.size(), 1U);
    }

    void anEditOnTheWayToANewSceneStaysOutOfTheOldOne() {
        WindowDriver driver;
        openAndEdit(driver);
        WindowDriver::inDialog([&] { driver.find<QAction>("addScene").trigger(); },
                               [](QDialog& dialog) { dialog.accept(); });
        QVERIFY(!pressSave(driver));
        QCOMPARE(firstLength(saved().scenes.at(0)), 0.5);
        QCOMPARE(firstLength(saved().scenes.at(1)), 0.75);
    }

    void aFileChangedOnDiskIsNoticed() {
        WindowDriver driver;
        openAndEdit(driver);
        writeFile(m_path, "theirs");
        VERIFY_CONTAINS(driver.answering(QMessageBox::Cancel, [&] { driver.find<QAction>("save").trigger(); }),
                        "changed by another program");
        QCOMPARE(fileBytes(m_path), "theirs");
    }

    void aReadOnlyFileLeadsToAnotherName() {
        WindowDriver driver;
        openAndEdit(driver);
        QFile::setPermissions(m_path, QFile::ReadOwner);
        const QString other = m_folder.filePath("other.json");
        WindowDriver::choosingFile(other, [&] {
            QTimer::singleShot(0, [] {
                qobject_cast<QMessageBox*>(QApplication::activeModalWidget())->button(QMessageBox::Save)->click();
            });
            driver.find<QAction>("save").trigger();
        });
        QCOMPARE(fileBytes(m_path), m_typed);
        QVERIFY(fileBytes(other).contains("0.75"));
        QFile::remove(m_path);
    }

    void aBundledScenesEditIsStillAskedAboutAfterStepping() {
        WindowDriver driver;
        driver.find<QAction>("lesson planar-rr").trigger();
        driver.enterInCell(1, 5, "0.1");
        driver.press(Qt::Key_PageDown);
        driver.press(Qt::Key_PageUp);
        VERIFY_CONTAINS(driver.answering(QMessageBox::Cancel, [&] { driver.window().close(); }), "Save your edits");
    }

    void aRecoveredLessonKeepsItsEditsAndItsFile() {
        qputenv("XDG_DATA_HOME", m_folder.path().toUtf8());
        const QDir folder(QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation) + "/recovery");
        QByteArray copy;
        {
            WindowDriver driver;
            driver.startRecovery();
            openAndEdit(driver);
            driver.press(Qt::Key_PageDown);
            const auto hasCopy = [&] {
                for (const QFileInfo& file : QDir(folder.path()).entryInfoList({"*.json"}))
                    copy = fileBytes(file.filePath());
                return copy.contains("\"scene\": 1");
            };
            QTRY_VERIFY(hasCopy());
        }
        writeFile(folder.filePath("left.json"), copy);
        WindowDriver next;
        VERIFY_CONTAINS(next.answering(QMessageBox::Open, [&] { next.startRecovery(); }), "Mine");
        QVERIFY(next.window().lessons().isSceneShown());
        QCOMPARE(next.window().lessons().deck().index(), 1U);
        QVERIFY(!pressSave(next));
        QCOMPARE(firstLength(saved().scenes.at(0)), 0.75);
    }
};

ARMSCOPE_SUITE(LessonSavingTest)

} // namespace armscope::test

#include "lesson_saving_test.moc"
