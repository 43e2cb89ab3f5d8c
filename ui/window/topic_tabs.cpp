#include "ui/window/topic_tabs.h"

#include "ui/widgets/theme.h"

#include <QPainter>
#include <QTabBar>
#include <QTabWidget>

namespace armscope::ui {
namespace {

/// Flat, with the present topic filled in, so that it is not mistaken for the pages' tabs below it.
class TopicBar : public QTabBar {
public:
    explicit TopicBar(const QWidget& pages) : m_pages(pages) {}

protected:
    QSize tabSizeHint(int index) const override {
        const QFontMetrics metrics(theme::scaled(font(), 1, true));
        return {metrics.horizontalAdvance(tabText(index).remove('&')) + 3 * metrics.height() / 2, metrics.height() + 8};
    }

    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        painter.setRenderHint(QPainter::Antialiasing);
        painter.setFont(theme::scaled(font(), 1, true));
        for (int index = 0; index < count(); ++index) {
            if (!isTabVisible(index)) continue;
            const bool isCurrent = index == currentIndex() && m_pages.isVisible();
            painter.setPen(isCurrent && hasFocus() ? QPen(theme::ink, 1.5) : QPen(Qt::NoPen));
            painter.setBrush(isCurrent ? theme::accent : theme::tint(theme::accent, 0.16));
            painter.drawRoundedRect(tabRect(index).adjusted(1, 1, -2, -1), 4, 4);
            painter.setPen(isCurrent ? theme::paper : theme::ink);
            painter.drawText(tabRect(index), Qt::AlignCenter | Qt::TextHideMnemonic, tabText(index));
        }
    }

private:
    const QWidget& m_pages;
};

} // namespace

TopicTabs::TopicTabs(const PageContext& context) : m_topics(new TopicBar(*this)) {
    m_topics->setObjectName("topics");
    m_topics->setAccessibleName(tr("Topics"));
    connect(this, &QStackedWidget::currentChanged, this, &TopicTabs::pageChanged);
    connect(this, &TopicTabs::pageChanged, this, &QWidget::updateGeometry);
    m_topics->setUsesScrollButtons(false);
    connect(m_topics, &QTabBar::currentChanged, this, &QStackedWidget::setCurrentIndex);
    for (const bool isParallel : {false, true}) {
        m_firstParallelTopic = count();
        for (const Page& page : pages(isParallel)) {
            if (count() == 0 || m_topics->tabText(count() - 1) != page.topic) addTopic(page.topic);
            QWidget* panel = page.make(context);
            panel->setObjectName(page.name);
            QTabWidget* tabs = pagesOf(count() - 1);
            tabs->addTab(panel, page.title);
            // A hidden bar would take the focus and never pass it on.
            tabs->setFocusPolicy(tabs->count() == 1 ? Qt::NoFocus : Qt::TabFocus);
        }
    }
    offerTopics(false);
    connect(&context.document, &Document::robotChanged, this,
            [this, &document = context.document] { offerTopics(document.robot().parallel.has_value()); });
}

void TopicTabs::offerTopics(bool isParallel) {
    if (m_topics->isTabVisible(0) != isParallel && m_topics->isTabVisible(m_firstParallelTopic) == isParallel) return;
    const int first = isParallel ? m_firstParallelTopic : 0;
    // First, so that hiding the present topic does not bring up each of the others in turn.
    m_topics->setTabVisible(first, true);
    m_topics->setCurrentIndex(first);
    for (int topic = 0; topic < count(); ++topic)
        m_topics->setTabVisible(topic, (topic >= m_firstParallelTopic) == isParallel);
    // A menu bar places its corner widget anew only when that is hidden or shown.
    if (!m_topics->parentWidget() || m_topics->isHidden()) return;
    m_topics->hide();
    m_topics->show();
}

void TopicTabs::addTopic(const QString& title) {
    auto* tabs = new QTabWidget;
    tabs->setDocumentMode(true);
    tabs->setTabBarAutoHide(true);
    tabs->tabBar()->setAccessibleName(QString(title).remove('&'));
    connect(tabs, &QTabWidget::currentChanged, this, &TopicTabs::pageChanged);
    addWidget(tabs);
    m_topics->addTab(title);
}

QTabWidget* TopicTabs::pagesOf(int topic) const { return static_cast<QTabWidget*>(widget(topic)); }

void TopicTabs::setPageBarsShown(bool areShown) {
    for (int topic = 0; topic < count(); ++topic)
        pagesOf(topic)->tabBar()->setVisible(areShown && pagesOf(topic)->count() > 1);
}

QSize TopicTabs::minimumSizeHint() const {
    const QSize all = QStackedWidget::minimumSizeHint();
    return {count() > 0 && currentPage() ? std::max(0, currentPage()->minimumSizeHint().width()) : 0, all.height()};
}

QWidget* TopicTabs::currentPage() const { return pagesOf(currentIndex())->currentWidget(); }

bool TopicTabs::showPage(const QString& name) {
    for (int topic = 0; topic < count(); ++topic) {
        if (!m_topics->isTabVisible(topic)) continue;
        const bool isNamed = m_topics->tabText(topic).remove('&').toLower() == name;
        for (int page = 0; page < pagesOf(topic)->count(); ++page) {
            if (!isNamed && pagesOf(topic)->widget(page)->objectName() != name) continue;
            pagesOf(topic)->setCurrentIndex(page);
            m_topics->setCurrentIndex(topic);
            return true;
        }
    }
    return false;
}

} // namespace armscope::ui
