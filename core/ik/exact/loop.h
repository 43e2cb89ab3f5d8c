#pragma once

#include "core/model/chain.h"

// Inverse kinematics as closing a loop: Z(q₁) L₁ Z(q₂) L₂ ··· Z(qₙ) Lₙ = I, where the last link runs from the last
// joint through the tool and the target back to the first joint. Lengths are in arm sizes.
// docs/ik-internals.md explains how the parts of this folder fit together.
namespace armscope::detail {

inline constexpr std::size_t mostExactJoints = 6;

/// Z(q) without the angle, which is costly and only needed at the end.
struct JointMove {
    double cosine = 1;
    double sine = 0;
    double travel = 0;

    static JointMove of(bool isPrismatic, double q) {
        return isPrismatic ? JointMove{1, 0, q} : JointMove{std::cos(q), std::sin(q), 0};
    }
    Vector3 rotated(const Vector3& v) const {
        return {cosine * v.x() - sine * v.y(), sine * v.x() + cosine * v.y(), v.z()};
    }
};

/// A transform without the last row of Transform, which would double the work.
struct Rigid {
    Rotation r = Rotation::Identity();
    Vector3 p = Vector3::Zero();

    static Rigid of(const Transform& pose, double size) { return {pose.linear(), pose.translation() / size}; }
    EIGEN_ALWAYS_INLINE Vector3 rotated(const Vector3& v) const {
        return r.col(0) * v.x() + r.col(1) * v.y() + r.col(2) * v.z();
    }
    EIGEN_ALWAYS_INLINE Vector3 rotatedBack(const Vector3& v) const {
        return {r.col(0).dot(v), r.col(1).dot(v), r.col(2).dot(v)};
    }
    Rigid inverse() const { return {r.transpose(), -rotatedBack(p)}; }
    EIGEN_ALWAYS_INLINE Rigid operator*(const Rigid& next) const {
        Rigid product{r, p + rotated(next.p)};
        product.r.col(0) = rotated(next.r.col(0));
        product.r.col(1) = rotated(next.r.col(1));
        product.r.col(2) = rotated(next.r.col(2));
        return product;
    }
    EIGEN_ALWAYS_INLINE Rigid operator*(const JointMove& move) const {
        Rigid product{r, p + move.travel * r.col(2)};
        product.r.col(0) = move.cosine * r.col(0) + move.sine * r.col(1);
        product.r.col(1) = move.cosine * r.col(1) - move.sine * r.col(0);
        return product;
    }
};

/// What a chain of at most six joints gives to the loop.
struct Loop {
    explicit Loop(const Chain& chain) : count(chain.joints().size()), size(chain.size()) {
        for (std::size_t joint = 0; joint < count; ++joint) {
            isPrismatic[joint] = chain.joints()[joint].type == JointType::Prismatic;
            links[joint] = Rigid::of(joint + 1 < count ? chain.joints()[joint + 1].origin : chain.tip(), size);
        }
        if (count > 0) first = Rigid::of(chain.joints()[0].origin, size);
    }

    /// Lₙ for this target.
    Rigid closing(const Transform& target) const {
        return links[count - 1] * Rigid::of(target, size).inverse() * first;
    }

    std::size_t count;
    double size;
    std::array<bool, mostExactJoints> isPrismatic{};
    /// The last one ends at the tool.
    std::array<Rigid, mostExactJoints> links;
    Rigid first;
};

/// A vector that never allocates. What does not fit is dropped.
template <class Item, std::size_t Capacity>
class Few {
public:
    void add(const Item& item) {
        if (m_count < Capacity) m_items[m_count++] = item;
    }
    void clear() { m_count = 0; }
    std::size_t size() const { return m_count; }
    bool empty() const { return m_count == 0; }
    const Item& operator[](std::size_t index) const { return m_items[index]; }
    const Item* begin() const { return m_items.data(); }
    const Item* end() const { return m_items.data() + m_count; }

private:
    std::array<Item, Capacity> m_items;
    std::size_t m_count = 0;
};

} // namespace armscope::detail
