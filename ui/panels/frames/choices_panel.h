#pragma once

#include "core/frames/placement.h"
#include "ui/panels/tab_panel.h"

class QComboBox;
class QLabel;
class QToolButton;

namespace armscope::ui {

using detail::ChoicesSettings;

/// The freedom in assigning frames: one frame moves, the table changes, and the arm stays.
class ChoicesPanel : public TabPanel {
    Q_OBJECT

public:
    explicit ChoicesPanel(Document& document);

private:
    struct Choice {
        QToolButton* button;
        std::function<Transform()> change;
    };

    void refresh() override;
    void hideEvent(QHideEvent* event) override;
    std::size_t frame() const;
    double lengthStep() const;
    QToolButton* addChoice(const QString& name, const QString& text, const QString& toolTip,
                           const std::function<Transform()>& change);
    void apply(const Transform& change);
    void useTable(const QString& name, const Chain& chain);
    bool isAnswerUnconfirmed() const;
    QString rulesText(const FramePlacement& placement) const;
    void draw(Figure& figure) const;

    SettingsOf<ChoicesSettings> m_settings;
    QComboBox* m_frame;
    std::vector<Choice> m_choices;
    QToolButton* m_byHand;
    QToolButton* m_keep;
    QLabel* m_rules;
    /// Where the user has dragged the frame, in its own axes.
    Transform m_change = Transform::Identity();
    /// The arm is drawn from the table that it had at first, since another table would draw other links.
    std::optional<Chain> m_body;
    Chain m_shown;
};

} // namespace armscope::ui
