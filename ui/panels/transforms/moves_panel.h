#pragma once

#include "ui/panels/transforms/sandbox_panel.h"

#include <QVariantAnimation>

class QComboBox;
class QLabel;
class QSlider;
class QToolButton;

namespace armscope::ui {

using detail::MovesMatrix;
using detail::MovesSettings;

class RowList;

/// A list of rotations and translations, each about the reference or the current frame, and their product.
class MovesPanel : public SandboxPanel {
    Q_OBJECT

public:
    explicit MovesPanel(Document& document);

    std::optional<Timeline> timeline() override;

private:
    QLayout* makeEditor();
    QLayout* makeCarrier();
    void refresh() override;
    void addExample(Sandbox& box) const override;
    void noteEdit(const Sandbox& box) override;
    void showEditor();
    void showProduct();
    double progress() const;
    std::size_t selected() const;
    void editMove(const std::function<void(SandboxMove&)>& change);
    void addMove(MoveKind kind);
    void shiftMove(int by);
    void playTo(double end);
    void draw(Figure& figure) const;

    SettingsOf<MovesSettings> m_settings;
    RowList* m_list;
    QWidget* m_editor;
    QComboBox* m_frame = nullptr;
    std::array<NumberField*, 4> m_values{};
    QSlider* m_slider;
    QLabel* m_product;
    QComboBox* m_shown;
    MatrixView* m_matrix;
    QComboBox* m_carry = nullptr;
    std::array<NumberField*, 3> m_carried{};
    QLabel* m_note;
    QVariantAnimation m_animation;
};

} // namespace armscope::ui
