#pragma once

#include "core/workspace/survey.h"
#include "ui/document/document.h"

#include <QWidget>

#include <set>

class QComboBox;
class QLabel;
class QMenu;
class QProgressBar;
class QToolButton;

namespace armscope::ui {

class Job;
class PlaneControls;
class Plot;
class PlotPair;
class RegionView;
class SolidView;
class WorkspaceExport;

/// Where the tool can go: from above, in a section, as a surface in the 3D view, and in figures.
class WorkspacePanel : public QWidget {
    Q_OBJECT

public:
    explicit WorkspacePanel(Document& document);

    WorkspaceExport& exporter() { return *m_export; }
    QList<Plot*> shownPlots() const;
    /// The size and the reach, a line each.
    QString summary() const;

protected:
    void showEvent(QShowEvent* event) override;

private:
    /// The arm without its held joints.
    struct FreeArm {
        Chain chain;
        JointValues q;
    };

    FreeArm freeArm() const;
    void refresh();
    void showControls(const Chain& chain);
    void showPlots(const FreeArm& arm);
    void showSectionIn3d();
    void measure(const Chain& chain);
    void showSize();
    void showProgress();
    void stopOrResume();
    void fillHoldMenu(QMenu& menu);
    void fillExportMenu(QMenu& menu);

    Document& m_document;
    RegionView* m_top;
    RegionView* m_section;
    SolidView* m_solid;
    WorkspaceExport* m_export;
    Job* m_sizeJob;
    PlotPair* m_plots;
    PlaneControls* m_freePlane;
    QComboBox* m_planeKind;
    QComboBox* m_colouring;
    QToolButton* m_curves;
    QToolButton* m_surface;
    QToolButton* m_cutAway;
    QToolButton* m_helix;
    QToolButton* m_hold;
    QToolButton* m_stop;
    QLabel* m_summary;
    QProgressBar* m_progress;

    std::set<std::size_t> m_heldJoints;
    Transform m_sectionPlane = Transform::Identity();
    std::optional<Chain> m_offeredFor;
    std::optional<Chain> m_measuredChain;
    std::optional<WorkspaceSize> m_size;
    bool m_isStopped = false;
};

} // namespace armscope::ui
