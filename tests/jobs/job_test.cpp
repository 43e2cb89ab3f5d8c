#include "core/ik/maps.h"
#include "core/io/load.h"
#include "core/symbolic/equations.h"
#include "core/workspace/survey.h"
#include "tests/support/checks.h"
#include "ui/document/job.h"

#include <QSignalSpy>

#include <semaphore>

namespace armscope::test {

/// Work off the GUI thread. "./run races" runs these under ThreadSanitizer.
class JobTest : public QObject {
    Q_OBJECT

    using Computation = std::function<void(const Effort&)>;

    /// What the panels give to their jobs.
    static std::vector<Computation> computationsFor(const LoadedRobot& arm) {
        const Transform plane = turn(Axis::X, pi / 2);
        const Eigen::AlignedBox2d bounds(Vector2(-1, -1), Vector2(1, 1));
        return {[=](const Effort& effort) { workspaceSection(arm.chain, plane, 36, effort); },
                [=](const Effort& effort) { workspaceSurface(arm.chain, 10, effort); },
                [=](const Effort& effort) { workspaceSize(arm.chain, effort); },
                [=](const Effort& effort) {
                    bestManipulability({arm.chain, Task::Position}, LengthUnit::Metre, plane, 16, 8, effort);
                },
                [=](const Effort& effort) {
                    ikMap(arm.chain, IkMapKind::SolutionCount, {plane, bounds, 40}, Rotation::Identity(), 1, effort);
                },
                [=](const Effort& effort) {
                    symbolicPose(arm.robot, {true, 250, effort});
                },
                [=](const Effort& effort) {
                    symbolicDeterminant(arm.robot, {true, 1500, effort});
                }};
    }

private slots:
    void theNewestJobWins() {
        ui::Job job(nullptr);
        std::counting_semaphore<> started(0);
        std::counting_semaphore<> gate(0);
        QStringList delivered;
        const auto work = [&](const QString& name) {
            return [&, name](ui::Job::Context& context) {
                started.release();
                gate.acquire();
                for (const char* stage : {" rough", " fine"})
                    context.deliver([&, text = QString(name + stage)] { delivered << text; });
            };
        };
        job.start(work("first"));
        started.acquire();
        job.start(work("second"));
        job.start(work("third"));
        gate.release(2);
        QTRY_VERIFY(!job.isBusy());
        QCOMPARE(delivered, (QStringList{"first rough", "third rough", "third fine"}));
    }

    void aFailureIsReportedWithItsReason() {
        ui::Job job(nullptr);
        const QSignalSpy failures(&job, &ui::Job::failed);
        job.start([](ui::Job::Context&) { throw InputError("too large"); });
        QTRY_COMPARE(failures.count(), 1);
        QCOMPARE(failures[0][0].toString(), "too large");
    }

    void jobsSideBySideEachDeliverTheirLastRequest() {
        constexpr int requests = 12;
        const std::vector<Computation> computations = computationsFor(loadRobot("puma560"));
        std::vector<int> lastDelivered(computations.size());
        QObject owner;
        std::vector<ui::Job*> jobs(computations.size());
        std::ranges::generate(jobs, [&] { return new ui::Job(&owner); });
        for (int request = 1; request <= requests; ++request) {
            for (std::size_t index = 0; index < jobs.size(); ++index) {
                if (request % 3 == 0) jobs[index]->cancel();
                jobs[index]->start([&, index, request](ui::Job::Context& context) {
                    computations[index](context.effort());
                    context.deliver([&, index, request] { lastDelivered[index] = request; });
                });
            }
            QTest::qWait(request);
        }
        QTRY_VERIFY_WITH_TIMEOUT(!ui::hasWorkPending(owner), 120000);
        QCOMPARE(lastDelivered, std::vector<int>(computations.size(), requests));
    }

    void aJobThatGoesWhileItWorksDeliversNothing() {
        bool wasDelivered = false;
        for (const Computation& computation : computationsFor(loadRobot("puma560"))) {
            std::binary_semaphore started(0);
            ui::Job job(nullptr);
            job.start([&](ui::Job::Context& context) {
                started.release();
                computation(context.effort());
                context.deliver([&] { wasDelivered = true; });
            });
            started.acquire();
        }
        QCoreApplication::processEvents();
        QVERIFY(!wasDelivered);
    }
};

ARMSCOPE_SUITE(JobTest)

} // namespace armscope::test

#include "job_test.moc"
