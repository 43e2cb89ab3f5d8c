#pragma once

#include "core/frames/assign.h"
#include "ui/panels/tab_panel.h"

class QComboBox;
class QLabel;
class QToolButton;

namespace armscope::ui {

using detail::BuildSettings;

class NumberField;

/// Builds an arm from its joint axes. The table follows.
class BuildPanel : public TabPanel {
    Q_OBJECT

public:
    explicit BuildPanel(Document& document);

private:
    void refresh() override;
    /// The tool comes after the axes.
    std::size_t part() const;
    bool isTool() const { return part() == m_mechanism.axes.size(); }
    /// With all joints at zero. An axis is the z of this frame.
    Transform poseOfPart() const;
    /// From where the part is at zero to where the joints before it have taken it.
    Transform carriage() const;
    void enter(std::size_t field);
    void movePart(const Transform& pose, Gesture gesture);
    void addAxis();
    void removeAxis();
    /// `prepare` gives the robot the mechanism's number and types of joints.
    void rebuild(const QString& name, const Mechanism& mechanism, Gesture gesture = {},
                 const std::function<void(Robot&)>& prepare = {});
    QString pairsText() const;
    void draw(Figure& figure) const;

    SettingsOf<BuildSettings> m_settings;
    QComboBox* m_part;
    QComboBox* m_type;
    QToolButton* m_remove;
    QLabel* m_secondLine;
    std::array<NumberField*, 6> m_fields{};
    QLabel* m_pairs;
    /// Kept between edits, since a table does not remember which point of an axis was typed.
    Mechanism m_mechanism;
    std::optional<Chain> m_builtChain;
    bool m_isRebuilding = false;
    Gesture m_drag = Gesture::None;
};

} // namespace armscope::ui
