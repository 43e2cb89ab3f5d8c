#pragma once

#include "core/workspace/region.h"
#include "ui/document/document.h"

#include <QWidget>

class QBoxLayout;

namespace armscope::ui {

class Job;
class Plot;

/// Where the tool can go: from above, and in the vertical plane through the tool.
class WorkspacePanel : public QWidget {
    Q_OBJECT

public:
    explicit WorkspacePanel(Document& document);

    const Region& topRegion() const { return m_top.region; }
    const Region& sectionRegion() const { return m_section.region; }

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    struct Picture {
        Plot* plot = nullptr;
        Job* job = nullptr;
        Region region;
        /// Only grows while the chain stays, so that the axes hold still as the plane turns.
        Eigen::AlignedBox2d view;
    };

    double plotScale() const;
    void followDocument();
    void compute(Picture& picture, const Transform& plane, bool isSection, bool isNewChain);
    void show(Picture& picture);
    void arrange();
    void paintRegion(QPainter& painter, const QTransform& toPixels, const Region& region) const;
    void paintMarkers(QPainter& painter, const QTransform& toPixels, bool isSection) const;

    Document& m_document;
    QBoxLayout* m_layout;
    Picture m_top;
    Picture m_section;
    std::optional<Chain> m_chain;
    Units m_units;
    VerticalPlane m_plane;
};

} // namespace armscope::ui
