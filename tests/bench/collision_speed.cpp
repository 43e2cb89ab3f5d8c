#include "core/io/mesh/collision_meshes.h"
#include "core/kinematics/batch_chain.h"
#include "core/workspace/free_space.h"
#include "core/workspace/losses.h"
#include "tests/bench/measurements.h"
#include "tests/support/checks.h"
#include "tests/support/reference.h"

#include <fcl/geometry/shape/box.h>
#include <fcl/geometry/shape/capsule.h>
#include <fcl/geometry/shape/halfspace.h>
#include <fcl/geometry/shape/sphere.h>
#include <fcl/narrowphase/collision.h>

#include <cstdio>

namespace armscope::test {
namespace {

/// On a floor, with boxes and spheres around it in turn.
detail::CollisionModel pumaAmong(int obstacles) {
    LoadedRobot puma = loadRobot("puma560");
    puma.robot.linkRadius = 30;
    puma.robot.obstacles = {{ObstacleShape::Floor, {0, 0, -600}}};
    for (int index = 1; index < obstacles; ++index) {
        const double side = 600 / std::sqrt(obstacles);
        puma.robot.obstacles.push_back(
            {index % 2 == 0 ? ObstacleShape::Sphere : ObstacleShape::Box,
             {600 * std::cos(2.4 * index), 600 * std::sin(2.4 * index), 300 * std::sin(index)},
             {0, 0, 25},
             {side, side, side},
             side / 2});
    }
    return detail::collisionModelOf(puma.robot, puma.chain, puma.warnings);
}

/// KDL's frames, and then FCL on each of the model's pairs up to the first that touches.
class PeerCell {
public:
    explicit PeerCell(const detail::CollisionModel& model) : m_model(model), m_kdl(leanKdlChain(model.chain())) {
        const std::vector<Transform> frames = framesAt(JointValues(6));
        for (const detail::ArmBody& body : model.bodies()) {
            const auto [from, to, radius] = std::get<detail::CapsuleSolid>(body.solidAt(frames));
            m_bodies.push_back({std::make_shared<fcl::Capsuled>(radius, (to - from).norm()),
                                frames[body.to.frame].inverse() * frameAlong((from + to) / 2, to - from)});
        }
        for (const detail::CollisionSolid& obstacle : model.obstacles()) {
            if (const auto* box = std::get_if<detail::BoxSolid>(&obstacle))
                m_obstacles.push_back({std::make_shared<fcl::Boxd>(box->size), box->pose});
            else if (const auto* ball = std::get_if<detail::CapsuleSolid>(&obstacle))
                m_obstacles.push_back(
                    {std::make_shared<fcl::Sphered>(ball->radius), Transform(Eigen::Translation3d(ball->from))});
            else
                m_obstacles.push_back(
                    {std::make_shared<fcl::Halfspaced>(Vector3::UnitZ(), std::get<detail::FloorSolid>(obstacle).height),
                     Transform::Identity()});
        }
    }

    bool collides(const JointValues& q) const {
        const std::vector<Transform> frames = framesAt(q);
        std::vector<Transform> poses(m_bodies.size());
        for (std::size_t body = 0; body < poses.size(); ++body)
            poses[body] = frames[m_model.bodies()[body].to.frame] * m_bodies[body].pose;
        return std::ranges::any_of(m_model.pairs(), [&](detail::BodyPair pair) {
            const Part& other = (pair.isWithObstacle ? m_obstacles : m_bodies)[pair.other];
            fcl::CollisionResultd result;
            return fcl::collide(m_bodies[pair.body].shape.get(), poses[pair.body], other.shape.get(),
                                pair.isWithObstacle ? other.pose : poses[pair.other], fcl::CollisionRequestd(),
                                result) > 0;
        });
    }

private:
    struct Part {
        std::shared_ptr<fcl::CollisionGeometryd> shape;
        Transform pose;
    };

    std::vector<Transform> framesAt(const JointValues& q) const {
        std::vector<Transform> frames(7, Transform::Identity());
        KDL::Frame frame;
        for (unsigned joint = 0; joint < 6; ++joint) {
            frame = frame * m_kdl.getSegment(joint).pose(q[joint]);
            frames[joint + 1].linear() = Eigen::Map<const Eigen::Matrix<double, 3, 3, Eigen::RowMajor>>(frame.M.data);
            frames[joint + 1].translation() = Vector3(frame.p.data);
        }
        return frames;
    }

    const detail::CollisionModel& m_model;
    KDL::Chain m_kdl;
    std::vector<Part> m_bodies;
    std::vector<Part> m_obstacles;
};

constexpr std::uint32_t timedBatches = 16;
constexpr double timedPoses = timedBatches * detail::CollisionModel::batchSize;

double nanosecondsASample(const detail::CollisionModel& model, detail::CollisionModel::Samples& samples) {
    return 1e9 / timedPoses * secondsFor([&] {
               for (std::uint32_t batch = timedBatches; batch-- > 0;)
                   model.sample(batch * detail::CollisionModel::batchSize, samples);
           });
}

} // namespace

SpeedRatio measureCollisionRatio() {
    const detail::CollisionModel model = pumaAmong(5);
    const PeerCell peer(model);
    std::vector<JointValues> poses(std::size_t(timedPoses), JointValues(6));
    for (std::uint32_t index = 0; JointValues & q : poses) detail::sampleConfiguration(model.chain(), index++, q);
    detail::CollisionModel::Samples samples;
    std::vector<char> hits(poses.size());
    SpeedRatio speed{"collision", "puma560", nanosecondsASample(model, samples),
                     1e9 / timedPoses * secondsFor([&] {
                         std::ranges::transform(poses, hits.begin(),
                                                [&](const JointValues& q) { return peer.collides(q); });
                     })};
    for (std::size_t index = 0; index < samples.clearances.size(); ++index) {
        if (std::abs(samples.clearances[index]) > 1e-4 && (samples.clearances[index] < 0) != (hits[index] != 0))
            throw std::runtime_error("the kernel and FCL disagree on sample " + std::to_string(index));
    }
    return speed;
}

void measureFreeWorkspace() {
    const double plain = secondsFor([chain = bundledChain("puma560")] { workspaceSize(chain); });
    std::printf("\n%9s %14s %18s %16s %13s\n", "obstacles", "ns a sample", "first section, ms", "free volume, ms",
                "times plain");
    for (const int obstacles : {1, 5, 16, 64}) {
        const detail::CollisionModel model = pumaAmong(obstacles);
        detail::CollisionModel::Samples samples;
        const double whole = secondsFor([&] { detail::freeWorkspaceSize(model); });
        std::printf("%9d %14.1f %18.0f %16.0f %13.1f\n", obstacles, nanosecondsASample(model, samples),
                    1e3 * secondsFor([&] { detail::nestedSections(model, turn(Axis::X, pi / 2), true, {}); }),
                    1e3 * whole, whole / plain);
    }
}

} // namespace armscope::test
