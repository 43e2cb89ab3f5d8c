#pragma once

#include "ui/document/document.h"
#include "ui/teaching/scene_stage.h"

#include <QWidget>

class QSplitter;
class QTabBar;

namespace armscope::ui {

using detail::Panel;

class FileActions;
class JointsPanel;
class TablePanel;
class TopicTabs;
class ViewPanel;

/// The panels around the 3D view: which of them show, and how they share the room.
class Stage : public QWidget, public SceneStage {
    Q_OBJECT

public:
    Stage(Document& document, FileActions& files);

    ViewPanel& view() const { return *m_view; }
    JointsPanel& joints() const { return *m_sliders; }
    TablePanel& table() const { return *m_table; }
    TopicTabs& tabs() const { return *m_tabs; }

    const std::set<Panel>& chosenPanels() const { return m_panels.at(m_isPresenting ? 1 : 0); }
    void choosePanel(Panel panel, bool isShown);
    void showUsualPanels() override;
    /// How much larger than usual the text can be with the panels that show.
    double textGrowth() const;
    void setPresenting(bool isPresenting);

    /// A presentation starts without them.
    void setControlsShown(bool areShown);
    bool areControlsShown() const { return m_showsControls; }
    /// Whether it is presenting, with no controls on show.
    bool isBare() const;

    void showPage(const QString& name) override;
    std::optional<Timeline> timeline() const override;
    Scene presentScene() const override;
    void showScene(const Scene& scene) override;

    /// The dividers' places, by their names.
    QVariantMap dividers() const;
    /// Those that are not given go back to their usual places.
    void setDividers(const QVariantMap& places);

signals:
    void arranged();

protected:
    void changeEvent(QEvent* event) override;

private:
    /// For working, and for presenting.
    using PanelChoices = std::array<std::set<Panel>, 2>;

    void setPanelChoices(const PanelChoices& choices);
    QSplitter* makeSplitter(const QString& name, Qt::Orientation orientation,
                            std::initializer_list<std::pair<QWidget*, int>> shares);
    void arrange();
    void fitToText();
    void fitTable();

    Document& m_document;
    TopicTabs* m_tabs;
    QWidget* m_joints;
    JointsPanel* m_sliders;
    ViewPanel* m_view;
    TablePanel* m_table;
    QWidget* m_dimensions;
    /// Holds those two, of which one shows.
    QWidget* m_tables;
    QWidget* m_matrix;
    /// The matrix stands in the corner beside the table, or else at the side, below the tabs.
    QWidget* m_side;
    QWidget* m_corner;
    QSplitter* m_lower;
    std::vector<std::pair<QSplitter*, QList<int>>> m_splitters;
    PanelChoices m_panels;
    /// The panels for presenting were chosen, and do not just follow from the scene.
    bool m_hasOwnPresented = false;
    bool m_isPresenting = false;
    bool m_showsControls = false;
};

} // namespace armscope::ui
