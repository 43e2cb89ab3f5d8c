#include "core/io/robot_json.h"
#include "core/io/text_file.h"
#include "tests/support/checks.h"
#include "tests/window_support/window_driver.h"
#include "ui/files/background_exports.h"
#include "ui/files/file_actions.h"

#include <QFileDialog>
#include <QLineEdit>
#include <QTimer>

#include <future>

namespace armscope::test {

/// The files that the window writes are the ones that were asked for.
class ExportsTest : public QObject {
    Q_OBJECT

    QTemporaryDir m_folder;

    /// It ends when the promise is kept, or the window gives it up.
    static void startSlowExport(WindowDriver& driver, const QString& path, std::promise<void>& mayEnd) {
        driver.window().files().exports().start(path, [end = mayEnd.get_future().share()](const Effort& effort) {
            while (end.wait_for(std::chrono::milliseconds(5)) != std::future_status::ready) {
                if (effort.stop.stop_requested()) throw Cancelled();
            }
            return std::string("done");
        });
    }

private slots:
    void cleanup() { ui::theme::apply(); }

    void aNameThatPromisesAnotherFormatIsAskedForAgain() {
        WindowDriver driver;
        QString message;
        QTimer answerer;
        connect(&answerer, &QTimer::timeout, [&] {
            auto* dialog = qobject_cast<QDialog*>(QApplication::activeModalWidget());
            if (auto* box = qobject_cast<QMessageBox*>(dialog)) message = box->text();
            if (auto* files = qobject_cast<QFileDialog*>(dialog); files && message.isEmpty())
                files->findChild<QLineEdit*>("fileNameEdit")->setText(m_folder.filePath("x.svg"));
            if (dialog) dialog->accept();
        });
        answerer.start(20);
        driver.find<QAction>("savePicture").trigger();
        VERIFY_CONTAINS(message, "cannot be saved as .svg");
        QVERIFY(!QFile::exists(m_folder.filePath("x.svg")));
        QVERIFY(fileBytes(m_folder.filePath("x.png")).startsWith("\x89PNG"));
    }

    void closingWaitsForAnExport() {
        WindowDriver driver;
        std::promise<void> mayEnd;
        startSlowExport(driver, m_folder.filePath("waited.csv"), mayEnd);
        VERIFY_CONTAINS(driver.answering(QMessageBox::Cancel, [&] { driver.window().close(); }), "waited.csv");
        QVERIFY(driver.window().isVisible());
        mayEnd.set_value();
        QVERIFY(driver.window().close());
        QCOMPARE(fileBytes(m_folder.filePath("waited.csv")), "done");
    }

    void anExportCanBeGivenUp() {
        std::promise<void> mayEnd;
        WindowDriver driver;
        startSlowExport(driver, m_folder.filePath("dropped.csv"), mayEnd);
        driver.answering(QMessageBox::Discard, [&] { driver.window().close(); });
        QVERIFY(!driver.window().isVisible());
        QVERIFY(!QFile::exists(m_folder.filePath("dropped.csv")));
    }

    void aFailedExportKeepsTheWindowOpen() {
        WindowDriver driver;
        std::promise<void> mayEnd;
        startSlowExport(driver, m_folder.filePath("none/failed.csv"), mayEnd);
        mayEnd.set_value();
        QVERIFY(!driver.window().close());
    }

    void exportsOutliveEachOtherAndTheirPanel() {
        WindowDriver driver;
        WindowDriver::choosingFile(m_folder.filePath("w.ply"),
                                   [&] { driver.chooseInMenu("export", "Surface as PLY…"); });
        WindowDriver::choosingFile(m_folder.filePath("w.csv"),
                                   [&] { driver.chooseInMenu("export", "Reachable points as CSV…"); });
        ui::theme::apply(ui::theme::Look::Dark);
        driver.settle();
        QVERIFY(fileBytes(m_folder.filePath("w.ply")).startsWith("ply"));
        QVERIFY(fileBytes(m_folder.filePath("w.csv")).startsWith("x (mm)"));
    }

    void aNameThatIsNotUtf8IsOpenedAndSavedBack() {
        // In Latin-1, beside a letter in UTF-8 that takes two of Qt's characters.
        const std::string name = m_folder.path().toStdString() + "/\U0001F9BE rob\xF4.json";
        writeTextFile(name, robotToJson(loadRobot("planar-rr").robot));
        WindowDriver driver(name);
        driver.enterInCell(0, 5, "0.75");
        driver.press(Qt::Key_S, Qt::ControlModifier);
        QCOMPARE(loadRobot(name).chain.rows().at(0).a, 0.75);
        std::filesystem::remove(name);
    }
};

ARMSCOPE_SUITE(ExportsTest)

} // namespace armscope::test

#include "exports_test.moc"
