#pragma once

#include "ui/document/document.h"
#include "ui/document/lesson_deck.h"
#include "ui/lessons/scene_controls.h"

class QSplitter;
class QTabBar;

namespace armscope::ui {

using detail::Panel;

class FileActions;
class TablePanel;
class TopicTabs;
class ViewPanel;

/// The panels around the 3D view: which of them show, how they share the room, and what they are set to.
class Stage : public QWidget {
    Q_OBJECT

public:
    Stage(Document& document, FileActions& files);

    ViewPanel& view() const { return *m_view; }
    TablePanel& table() const { return *m_table; }
    TopicTabs& tabs() const { return *m_tabs; }
    bool hasPage(const QString& name) const;

    /// For working, and for presenting.
    using PanelChoices = std::array<std::set<Panel>, 2>;
    const PanelChoices& panelChoices() const { return m_panels; }
    void setPanelChoices(const PanelChoices& choices);
    const std::set<Panel>& chosenPanels() const { return m_panels.at(m_isPresenting ? 1 : 0); }
    void choosePanel(Panel panel, bool isShown);
    void showUsualPanels();
    /// How much larger than usual the text can be with the panels that show.
    double textGrowth() const;
    void setPresenting(bool isPresenting);

    /// Without a caption.
    Scene presentScene() const;
    /// All of it but the robot, which has to be open already.
    void showScene(const Scene& scene);

    /// The dividers' places, by their names.
    QVariantMap dividers() const;
    /// Those that are not given go back to their usual places.
    void setDividers(const QVariantMap& places);

signals:
    void arranged();

protected:
    void changeEvent(QEvent* event) override;

private:
    void addTopics(FileActions& files);
    QSplitter* makeSplitter(const QString& name, Qt::Orientation orientation,
                            std::initializer_list<std::pair<QWidget*, int>> shares);
    void arrange();
    void fitToText();
    void limitTableHeight();
    QList<QWidget*> panelsInScene() const;

    Document& m_document;
    TopicTabs* m_tabs;
    QWidget* m_joints;
    ViewPanel* m_view;
    TablePanel* m_table;
    QWidget* m_matrix;
    /// The matrix stands in the corner beside the table, or else at the side, below the tabs.
    QWidget* m_side;
    QWidget* m_corner;
    QWidget* m_workspace = nullptr;
    QSplitter* m_lower;
    std::vector<std::pair<QSplitter*, QList<int>>> m_splitters;
    PanelChoices m_panels;
    ControlValues m_usualControls;
    bool m_isPresenting = false;
};

} // namespace armscope::ui
