#include "tests/bench/measurements.h"
#include "tests/support/checks.h"
#include "tests/window_support/window_driver.h"
#include "ui/document/job.h"
#include "ui/files/file_actions.h"
#include "ui/panels/table/dh_model.h"
#include "ui/panels/workspace/region_view.h"
#include "ui/scene/graphics_support.h"
#include "ui/scene/scene_view.h"
#include "ui/scene/shape_store.h"

#include <QElapsedTimer>
#include <QProcess>
#include <QRegularExpression>
#include <QTimer>

#include <QLabel>
#include <cstdio>
#include <ctime>

namespace armscope::test {
namespace {

double cpuSeconds(clockid_t clock) {
    timespec time{};
    clock_gettime(clock, &time);
    return double(time.tv_sec) + 1e-9 * double(time.tv_nsec);
}

void runEventsFor(int milliseconds) {
    QEventLoop loop;
    QTimer::singleShot(milliseconds, &loop, &QEventLoop::quit);
    loop.exec();
}

LoadedRobot describedRobot(const std::vector<std::string>& description) {
    if (description.empty()) return loadRobot("puma560");
    LoadOptions options;
    for (const std::string& argument : std::span(description).subspan(1))
        options.urdf.arguments[argument.substr(0, argument.find('='))] = argument.substr(argument.find('=') + 1);
    return loadRobot(description.front(), options);
}

/// In milliseconds: the median of five.
qint64 timeToFirstFrame(const std::vector<std::string>& description) {
    QStringList arguments{"--first-frame"};
    for (const std::string& word : description) arguments << QString::fromStdString(word);
    std::array<qint64, 5> times{};
    for (qint64& time : times) {
        QProcess child;
        QElapsedTimer clock;
        clock.start();
        child.start(QCoreApplication::applicationFilePath(), arguments);
        child.waitForReadyRead();
        time = clock.elapsed();
        child.waitForFinished();
    }
    std::ranges::sort(times);
    return times[2];
}

struct DragSpeed {
    double framesASecond;
    double guiMillisecondsAStep;
};

/// Moves the mouse to and fro with the button down, one pixel as soon as the last has been drawn.
DragSpeed speedOfDrag(WindowDriver& driver, QWidget& widget, const QPoint& start, int milliseconds) {
    QWindow* window = driver.window().windowHandle();
    const QPoint origin = widget.mapTo(&driver.window(), start);
    int frames = 0;
    const auto counting =
        QObject::connect(&driver.find<ui::SceneView>("scene"), &ui::SceneView::frameDrawn, [&] { ++frames; });
    QTest::mousePress(window, Qt::LeftButton, {}, origin);
    QElapsedTimer clock;
    clock.start();
    const double cpuBefore = cpuSeconds(CLOCK_THREAD_CPUTIME_ID);
    int steps = 0;
    for (; clock.elapsed() < milliseconds; ++steps) {
        QTest::mouseMove(window, origin + QPoint(6 + 2 * std::abs(steps % 40 - 20), 0));
        for (int turn = 0; turn < 2; ++turn) QApplication::processEvents();
    }
    const DragSpeed speed{frames * 1000.0 / double(clock.elapsed()),
                          1000 * (cpuSeconds(CLOCK_THREAD_CPUTIME_ID) - cpuBefore) / steps};
    QTest::mouseRelease(window, Qt::LeftButton, {}, origin);
    QObject::disconnect(counting);
    driver.settle();
    return speed;
}

void measureDrag(WindowDriver& driver, const char* what, QWidget& widget, const QPoint& start) {
    const DragSpeed speed = speedOfDrag(driver, widget, start, 3000);
    std::printf("%s: %.0f frames a second, GUI thread %.2f ms a step\n", what, speed.framesASecond,
                speed.guiMillisecondsAStep);
}

/// The drags take turns, since the speed of a virtual machine drifts by more than the difference between them.
void measureCostOfSurface(WindowDriver& driver) {
    auto& slider = driver.find<QWidget>("slider2");
    const auto rateWith = [&](const detail::WorkspaceSettings& settings) {
        driver.document().settings().setAll({.workspace = settings});
        driver.settle();
        return speedOfDrag(driver, slider, slider.rect().center(), 1000).framesASecond;
    };
    std::array<double, 7> withSurface{};
    std::array<double, 7> withAll{};
    for (std::size_t round = 0; round < withSurface.size(); ++round) {
        const double plain = rateWith({});
        withSurface.at(round) = rateWith({.showsSurface = true}) / plain;
        withAll.at(round) =
            rateWith({.colouring = detail::Colouring::Manipulability, .showsCurves = true, .showsSurface = true}) /
            plain;
    }
    std::ranges::sort(withSurface);
    std::ranges::sort(withAll);
    std::printf("frame rate kept, median of 7: %.0f%% with the surface, %.0f%% with colours and curves too\n",
                100 * withSurface[3], 100 * withAll[3]);
}

/// From an edit of a₂ to the first section, and to the size.
void measureEdit(WindowDriver& driver) {
    std::vector<double> pictures;
    std::vector<double> sizes;
    for (int edit = 0; edit < 9; ++edit) {
        QElapsedTimer clock;
        const auto waiting =
            QObject::connect(&driver.find<ui::RegionView>("sectionRegion"), &ui::RegionView::regionChanged, [&] {
                if (pictures.size() == sizes.size()) pictures.push_back(1e-6 * double(clock.nsecsElapsed()));
            });
        clock.start();
        driver.document().enter({FieldKind::A, 1}, QString::number(380 + 10 * edit));
        while (!driver.find<QLabel>("workspaceSize").text().startsWith("3D"))
            QApplication::processEvents(QEventLoop::WaitForMoreEvents);
        sizes.push_back(1e-6 * double(clock.nsecsElapsed()));
        QObject::disconnect(waiting);
        driver.settle();
    }
    std::printf("after an edit, at worst: first section %.0f ms, volume to 1%% %.0f ms\n", std::ranges::max(pictures),
                std::ranges::max(sizes));
}

void measureIdle() {
    runEventsFor(500);
    const double before = cpuSeconds(CLOCK_PROCESS_CPUTIME_ID);
    runEventsFor(3000);
    const double share = (cpuSeconds(CLOCK_PROCESS_CPUTIME_ID) - before) / 3;
    const double kibibytes =
        QRegularExpression(R"(VmRSS:\s*(\d+))").match(fileBytes("/proc/self/status")).captured(1).toDouble();
    std::printf("idle: %.2f%% of a core, %.0f MB resident\n", 100 * share, kibibytes * 1024 / 1e6);
}

} // namespace

void measureShapes(const std::vector<std::string>& description) {
    const qint64 plain = timeToFirstFrame({});
    const qint64 shaped = timeToFirstFrame(description);
    std::printf("shapes on screen after %lld ms, %.1f times the plain start\n", shaped, double(shaped) / double(plain));
    WindowDriver driver;
    driver.window().files().show(describedRobot(description));
    auto& slider = driver.find<QWidget>("slider2");
    const auto rateWith = [&](detail::ShownShapes shown) {
        driver.document().settings().setAll({.shapes = {shown}});
        driver.settle();
        return speedOfDrag(driver, slider, slider.rect().center(), 1500).framesASecond;
    };
    for (const detail::ShownShapes shown : {detail::ShownShapes::Solid, detail::ShownShapes::SeeThrough}) {
        std::array<double, 3> shares{};
        for (double& share : shares) share = rateWith(shown) / rateWith(detail::ShownShapes::Hidden);
        std::ranges::sort(shares);
        std::printf("frame rate kept with %s shapes, median of 3: %.0f%%\n",
                    shown == detail::ShownShapes::Solid ? "solid" : "see-through", 100 * shares[1]);
    }
}

void showFirstFrame(const std::vector<std::string>& description) {
    ui::MainWindow window;
    window.files().show(describedRobot(description));
    QObject::connect(window.findChild<ui::SceneView*>(), &ui::SceneView::frameDrawn, [&window] {
        if (ui::hasWorkPending(*window.findChild<ui::ShapeStore*>())) return;
        std::puts("drawn");
        std::fflush(stdout);
        QApplication::exit();
    });
    window.show();
    QApplication::exec();
}

void measureWindow() {
    if (!ui::graphicsSupport().problem.isEmpty()) qFatal("%s", qPrintable(ui::graphicsSupport().problem));
    std::printf("\nThe PUMA 560 at 1366×768, %s OpenGL\n", ui::graphicsSupport().isSoftware ? "software" : "hardware");
    std::printf("first frame, from the start of the process: median %lld ms\n", timeToFirstFrame({}));
    WindowDriver driver;
    driver.settle();
    auto& slider = driver.find<QWidget>("slider2");
    auto& table = driver.find<QTableView>("dhTable");
    const auto measureDrags = [&](const std::string& where) {
        driver.settle();
        measureDrag(driver, ("slider drag" + where).c_str(), slider, slider.rect().center());
        measureDrag(driver, ("DH value drag" + where).c_str(), *table.viewport(),
                    table.visualRect(driver.cell(1, ui::DhModel::FirstValue + 2)).center());
    };
    measureDrags("");
    measureEdit(driver);
    measureIdle();
    for (const std::string tab : {"jacobian", "singularities", "inverse"}) {
        driver.window().showTab(tab.c_str());
        measureDrags(", " + tab + " tab");
    }
    driver.window().showTab("workspace");
    driver.click("surface");
    measureDrags(", with the surface");
    driver.choose("colouring", "Manipulability");
    driver.click("curves");
    measureDrags(", with surface, colours and curves");
    measureCostOfSurface(driver);
}

} // namespace armscope::test
