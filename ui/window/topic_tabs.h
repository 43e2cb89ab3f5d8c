#pragma once

#include "ui/panels/pages.h"

#include <QStackedWidget>

class QTabBar;
class QTabWidget;

namespace armscope::ui {

/// The panels beside the 3D view, in two levels: a topic, and its pages. The bar of topics is placed by the owner.
class TopicTabs : public QStackedWidget {
    Q_OBJECT

public:
    /// Makes every page of the table in ui/panels/pages.cpp.
    explicit TopicTabs(const PageContext& context);

    QTabBar* topicBar() const { return m_topics; }
    QWidget* currentPage() const;
    QString currentPageName() const { return currentPage()->objectName(); }
    /// Returns whether there is such a page for the open robot. A topic's name, in lower case, means its first page.
    bool showPage(const QString& name);

    void setPageBarsShown(bool areShown);
    /// As wide as the page in front needs. The others have not yet hidden the controls that they do not use.
    QSize minimumSizeHint() const override;

signals:
    void pageChanged();

private:
    void offerTopics(bool isParallel);
    void addTopic(const QString& title);
    QTabWidget* pagesOf(int topic) const;

    QTabBar* m_topics;
    int m_firstParallelTopic = 0;
};

} // namespace armscope::ui
