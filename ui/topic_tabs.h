#pragma once

#include <QStackedWidget>

class QTabBar;
class QTabWidget;

namespace armscope::ui {

/// The panels beside the 3D view, in two levels: a topic, and its pages. The bar of topics is placed by the owner.
class TopicTabs : public QStackedWidget {
    Q_OBJECT

public:
    TopicTabs();

    struct Page {
        QWidget* panel;
        /// Its name on the command line and in the saved layout.
        QString name;
        QString title;
    };
    void addTopic(const QString& title, std::initializer_list<Page> pages);

    QTabBar* topicBar() const { return m_topics; }
    QStringList pageNames() const;
    QWidget* currentPage() const;
    QString currentPageName() const { return currentPage()->objectName(); }
    /// Returns whether there is such a page.
    bool showPage(const QString& name);

signals:
    void pageChanged();

private:
    QTabWidget* pagesOf(int topic) const;

    QTabBar* m_topics;
};

} // namespace armscope::ui
