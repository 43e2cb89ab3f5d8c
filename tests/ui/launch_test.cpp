#include "tests/support/program.h"

#include <QDir>
#include <QImage>
#include <QTemporaryDir>

namespace armscope::test {

/// The window as the command line starts it, on the displays that people have.
class LaunchTest : public QObject {
    Q_OBJECT

    QTemporaryDir m_folder;

    /// In the middle of the 3D view.
    static int colourfulPixels(const QImage& picture) {
        int count = 0;
        for (int y = 100; y < 450; ++y) {
            for (int x = 400; x < 880; ++x) count += int(picture.pixelColor(x, y).saturation() > 90);
        }
        return count;
    }

    Finished runWindow(const QStringList& arguments, QMap<QString, QString> variables = {}) const {
        variables["XDG_CONFIG_HOME"] = m_folder.path();
        return runProgram(arguments, true, variables);
    }

private slots:
    void withoutADisplayItSaysSo() {
        const Finished run = runProgram({});
        VERIFY_CONTAINS(run.err, "no display");
        QCOMPARE(run.status, 2);
        QCOMPARE(run.out, "");
    }

    void badFlagsAreRefused_data() {
        QTest::addColumn<QStringList>("arguments");
        QTest::addColumn<QString>("reason");
        QTest::newRow("size") << QStringList{"--size", "big"} << "--size";
        QTest::newRow("tab") << QStringList{"--tab", "nothing", "--screenshot", m_folder.filePath("x.png")}
                             << "there are: workspace";
        QTest::newRow("folder") << QStringList{"--screenshot", m_folder.filePath("none/x.png")} << "cannot be saved";
        QTest::newRow("ending") << QStringList{"--screenshot", m_folder.filePath("x.svg")} << "cannot be saved as .svg";
    }

    void badFlagsAreRefused() {
        QFETCH(QStringList, arguments);
        QFETCH(QString, reason);
        const Finished run = runWindow(arguments);
        VERIFY_CONTAINS(run.err, reason);
        QCOMPARE(run.status, 2);
        QVERIFY(QDir(m_folder.path()).entryList({"x.*"}).empty());
    }

    void screenshotHoldsThe3dView() {
        const QString file = m_folder.filePath("window.jpg");
        const Finished run = runWindow(
            {"scara", "--q", "10,40,0.1,0", "--tab", "workspace", "--size", "1366x768", "--screenshot", file});
        QCOMPARE(run.err, "");
        QCOMPARE(run.status, 0);
        QVERIFY(fileBytes(file).startsWith("\xFF\xD8"));
        QCOMPARE(QImage(file).size(), QSize(1366, 768));
        QVERIFY(colourfulPixels(QImage(file)) > 2000);
    }

    void aPresentedScreenshotHasTheSizeAskedFor() {
        const QString file = m_folder.filePath("presented.png");
        QCOMPARE(runWindow({"--present", "--size", "1024x768", "--screenshot", file}).status, 0);
        QCOMPARE(QImage(file).size(), QSize(1024, 768));
    }

    void theDisplaysDepthDoesNotChangeThe3dView() {
        const QRect insideView(400, 100, 480, 350);
        QImage usual;
        for (const QString depth : {"24", "16", "30"}) {
            const QString file = m_folder.filePath("depth" + depth + ".png");
            QCOMPARE(QProcess::execute("xvfb-run",
                                       {"-a", "-s", "-screen 0 1400x800x" + depth, "env",
                                        "XDG_CONFIG_HOME=" + m_folder.path(), ARMSCOPE_PROGRAM, "--screenshot", file}),
                     0);
            QVERIFY2(colourfulPixels(QImage(file)) > 2000, qPrintable(depth));
            if (usual.isNull()) usual = QImage(file).copy(insideView);
            QVERIFY2(QImage(file).copy(insideView) == usual, qPrintable(depth));
        }
    }

    void whereWaylandFailsXIsTaken() {
        const QString file = m_folder.filePath("wayland.png");
        const Finished run =
            runWindow({"--screenshot", file},
                      {{"QT_QPA_PLATFORM", "wayland"}, {"WAYLAND_DISPLAY", m_folder.filePath("no-compositor")}});
        QCOMPARE(run.status, 0);
        QVERIFY(colourfulPixels(QImage(file)) > 2000);
    }

    void withoutOpenGlTheRestWorks() {
        for (const auto& [name, value] :
             {std::pair("QT_QPA_PLATFORM", "offscreen"), std::pair("QT_XCB_GL_INTEGRATION", "none")}) {
            const QString file = m_folder.filePath(QString(value) + ".png");
            const Finished run = runWindow({"--screenshot", file}, {{name, value}});
            QCOMPARE(run.status, 0);
            VERIFY_CONTAINS(run.err, "there is no 3D view");
            QCOMPARE(QImage(file).size(), QSize(1366, 768));
        }
    }
};

ARMSCOPE_SUITE(LaunchTest)

} // namespace armscope::test

#include "launch_test.moc"
