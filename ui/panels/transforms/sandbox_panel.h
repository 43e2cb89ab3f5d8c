#pragma once

#include "ui/panels/tab_panel.h"

namespace armscope::ui {

class MatrixView;
class NumberField;

/// A page of the transform sandbox. Its lengths have no unit, and are drawn to a scale that fits the view.
class SandboxPanel : public TabPanel {
    Q_OBJECT

public:
    using TabPanel::TabPanel;

protected:
    /// The robot's own, or with the page's example in the place of an empty list. An edit makes that the robot's own.
    const Sandbox& sandbox() const;
    virtual void addExample(Sandbox& /*box*/) const {}
    /// After an edit has been made to this.
    virtual void noteEdit(const Sandbox& /*box*/) {}
    void editSandbox(const QString& name, const std::function<void(Sandbox&)>& change);

    /// For a plain number, or for degrees. Angles are given and taken in radians.
    static NumberField* makeNumber(const QString& name, Quantity quantity, double step,
                                   const std::function<void()>& changed);
    static void showPose(MatrixView& view, const Transform& pose);
    /// Its screw axis and pitch, in a sentence.
    static QString screwText(const Transform& pose);

    /// Shows the reference frame on a grid, with room for these points, and then whatever `draw` adds.
    void showStage(const std::vector<Vector3>& points, const std::function<void(Figure&)>& draw);
    /// From the sandbox into the 3D view.
    Vector3 staged(const Vector3& point) const { return m_scale * point; }
    Transform staged(const Transform& pose) const;
    void drawScrewAxis(Figure& figure, const Transform& pose) const;

private:
    mutable Sandbox m_shown;
    double m_scale = 1;
    std::vector<Vector3> m_extent;
};

} // namespace armscope::ui
