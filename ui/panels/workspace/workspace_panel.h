#pragma once

#include "core/view/workspace_sections.h"
#include "core/workspace/axis_reach.h"
#include "core/workspace/survey.h"
#include "ui/widgets/saving.h"

#include <QWidget>

class QComboBox;
class QLabel;
class QMenu;
class QProgressBar;
class QToolButton;

namespace armscope::ui {

using detail::WorkspaceSettings;

class Job;
class LossLegend;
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
    WorkspacePanel(Document& document, const ExportStarter& startExport);

    QList<Plot*> shownPlots() const;
    /// The size and the reach, a line each.
    QString summary() const;

protected:
    void showEvent(QShowEvent* event) override;

private:
    void choosePlane(detail::SectionPlane plane);
    /// The settings, without those that this arm does not offer.
    WorkspaceSettings settingsInEffect() const;
    /// Null unless the colours show the losses.
    std::shared_ptr<const detail::CollisionModel> shownCollisions() const;
    void refresh();
    void offerColourings(const Chain& chain);
    void showControls(const WorkspaceSettings& settings);
    void showPlots(const detail::FreeArm& arm, const WorkspaceSettings& settings);
    void showSectionIn3d();
    void measure(const Chain& chain);
    void showSize();
    void showProgress();
    void stopOrResume();
    void fillHoldMenu(QMenu& menu);
    void fillExportMenu(QMenu& menu);

    Document& m_document;
    SettingsOf<WorkspaceSettings> m_settings;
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
    LossLegend* m_losses;
    QLabel* m_payloadNote;
    QProgressBar* m_progress;

    std::set<detail::Colouring> m_offeredColourings;
    bool m_hasHelix = false;
    Transform m_sectionPlane = Transform::Identity();
    std::optional<Chain> m_offeredFor;
    std::optional<Chain> m_measuredChain;
    std::optional<WorkspaceSize> m_size;
    std::optional<detail::AxisReach> m_reach;
    bool m_isStopped = false;
};

} // namespace armscope::ui
