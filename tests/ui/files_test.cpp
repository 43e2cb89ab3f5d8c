#include "tests/support/checks.h"
#include "tests/window_support/window_driver.h"
#include "ui/files/file_actions.h"
#include "ui/panels/table/dh_model.h"
#include "ui/scene/scene_view.h"
#include "ui/widgets/notice_bar.h"

#include <QMenu>
#include <QMimeData>
#include <QSettings>
#include <QSplitter>

namespace armscope::test {

class FilesTest : public QObject {
    Q_OBJECT

    QTemporaryDir m_folder;

    static void editArm(WindowDriver& driver) { driver.enterInCell(1, ui::DhModel::FirstValue + 2, "400 + 1/3"); }

    static void drop(QObject& target, const QString& path) {
        QMimeData data;
        data.setUrls({QUrl::fromLocalFile(path)});
        QDragEnterEvent enter({20, 20}, Qt::CopyAction, &data, Qt::LeftButton, {});
        QApplication::sendEvent(&target, &enter);
        QDropEvent release({20, 20}, Qt::CopyAction, &data, Qt::LeftButton, {});
        QApplication::sendEvent(&target, &release);
    }

private slots:
    void cleanup() { QSettings().clear(); }

    void saveAndReopenGivesTheSameRobot() {
        WindowDriver driver;
        editArm(driver);
        driver.enterInField("jointValue1", "12.5");
        const Robot edited = driver.document().robot();
        WindowDriver::choosingFile(m_folder.filePath("my arm"), [&] { driver.find<QAction>("save").trigger(); });
        QVERIFY(!driver.document().file().isModified());

        driver.choose("robotList", "UR5e");
        QCOMPARE(driver.document().file().title(), "UR5e");
        auto& recent = driver.find<QMenu>("recent");
        emit recent.aboutToShow();
        recent.actions().front()->trigger();
        QVERIFY(driver.document().robot() == edited);
        QCOMPARE(driver.document().file().path(), m_folder.filePath("my arm.json"));
    }

    void unsavedEditsAreNotLostWithoutAsking() {
        WindowDriver driver;
        editArm(driver);
        VERIFY_CONTAINS(driver.answering(QMessageBox::Cancel, [&] { driver.choose("robotList", "UR5e"); }),
                        "Save your edits");
        VERIFY_CONTAINS(driver.answering(QMessageBox::Cancel, [&] { driver.window().close(); }), "PUMA 560");
        QVERIFY(driver.window().isVisible());
        QVERIFY(driver.document().file().isModified());
        driver.answering(QMessageBox::Discard, [&] { driver.find<QAction>("new").trigger(); });
        QVERIFY(driver.document().robot().rows.empty());
    }

    void aBadFileLeavesTheOpenRobot() {
        WindowDriver driver;
        editArm(driver);
        const Robot edited = driver.document().robot();
        const QString bad =
            writeFile(m_folder.filePath("bad.json"), QByteArray::fromStdString(robotFile(R"("joints": [{"d": "h"}])")));
        VERIFY_CONTAINS(driver.answering(QMessageBox::Ok, [&] { driver.window().files().openFile(bad); }),
                        "bad.json: row 1, d");
        QVERIFY(driver.document().robot() == edited);
        QVERIFY(driver.document().undoStack().canUndo());
    }

    void aFailedSaveSaysSoAndKeepsTheEdits() {
        QTemporaryDir vanishing;
        WindowDriver driver;
        driver.document().file().save(vanishing.filePath("arm.json"));
        editArm(driver);
        vanishing.remove();
        VERIFY_CONTAINS(driver.answering(QMessageBox::Cancel, [&] { driver.find<QAction>("save").trigger(); }),
                        "could not be saved");
        QVERIFY(driver.document().file().isModified());
    }

    void aDroppedFileOpensWithItsWarnings() {
        for (const bool onScene : {false, true}) {
            WindowDriver driver;
            drop(onScene ? *driver.find<ui::SceneView>("scene").surface() : *driver.window().windowHandle(),
                 ARMSCOPE_SOURCE_DIR "/tests/data/robot-v1.json");
            QTRY_COMPARE(driver.document().robot().rows.size(), 4U);
            VERIFY_CONTAINS(driver.find<ui::NoticeBar>("warnings").text(), "\"motor\" is unknown");
        }
    }

    void theLayoutIsRemembered() {
        QList<int> sizes;
        {
            WindowDriver driver;
            driver.window().useSavedLayout();
            driver.settle();
            driver.find<QSplitter>("rows").setSizes({575, 250});
            sizes = driver.find<QSplitter>("rows").sizes();
            driver.window().close();
        }
        WindowDriver driver;
        QVERIFY(driver.find<QSplitter>("rows").sizes() != sizes);
        driver.window().useSavedLayout();
        driver.settle();
        VERIFY_NEAR(driver.find<QSplitter>("rows").sizes()[0], sizes[0], 5);
    }
};

ARMSCOPE_SUITE(FilesTest)

} // namespace armscope::test

#include "files_test.moc"
