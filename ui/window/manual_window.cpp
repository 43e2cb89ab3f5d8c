#include "ui/window/manual_window.h"

#include "ui/widgets/saving.h"

#include <QAbstractTextDocumentLayout>
#include <QDialog>
#include <QFileInfo>
#include <QHBoxLayout>
#include <QListWidget>
#include <QScrollBar>
#include <QTextBlock>
#include <QTextBrowser>
#include <QTextTable>

namespace armscope::ui {
namespace {

const QStringList manualPages{"tour.md",
                              "window.md",
                              "table.md",
                              "teaching.md",
                              "homework.md",
                              "glossary.md",
                              "conventions.md",
                              "analysis.md",
                              "obstacles.md",
                              "compare.md",
                              "inverse.md",
                              "motion.md",
                              "frames.md",
                              "algebra.md",
                              "parallel.md",
                              "import-export.md",
                              "file-formats.md",
                              "command-line.md",
                              "workspace-internals.md",
                              "ik-internals.md",
                              "performance.md",
                              "systems.md",
                              "library.md",
                              "licence.md"};

QString manualText(const QString& page) {
    QFile file(":/docs/" + page);
    return file.open(QIODevice::ReadOnly) ? QString::fromUtf8(file.readAll()) : QString();
}

class ManualBrowser : public QTextBrowser {
public:
    void showPage(const QUrl& link) {
        if (!link.path().isEmpty()) {
            setMarkdown(manualText(link.path()));
            document()->setDocumentMargin(fontMetrics().height());
            padTables();
            spaceParagraphs();
        }
        for (QTextBlock block = document()->begin(); block.isValid() && link.hasFragment(); block = block.next()) {
            if (block.blockFormat().headingLevel() > 0 && fileNameFrom(block.text()) == link.fragment())
                verticalScrollBar()->setValue(qRound(document()->documentLayout()->blockBoundingRect(block).top()));
        }
    }

    QVariant loadResource(int /*type*/, const QUrl& name) override {
        const QImage picture(":/docs/" + name.path());
        if (picture.isNull()) return {};
        const int room = std::max(300, viewport()->width() - 4 * fontMetrics().height());
        QImage fitted = picture.scaledToWidth(qRound(devicePixelRatio() * std::min(room, picture.width())),
                                              Qt::SmoothTransformation);
        fitted.setDevicePixelRatio(devicePixelRatio());
        return fitted;
    }

private:
    void spaceParagraphs() {
        for (QTextBlock block = document()->begin(); block.isValid(); block = block.next()) {
            QTextCursor cursor(block);
            QTextBlockFormat format = block.blockFormat();
            if (cursor.currentTable() || format.hasProperty(QTextFormat::BlockCodeFence)) continue;
            format.setTopMargin((format.headingLevel() > 0 ? 1.1 : 0.4) * fontMetrics().height());
            cursor.setBlockFormat(format);
        }
    }

    void padTables() {
        for (QTextFrame* frame : document()->rootFrame()->childFrames()) {
            auto* table = qobject_cast<QTextTable*>(frame);
            if (!table) continue;
            QTextTableFormat format = table->format();
            format.setBorderCollapse(true);
            format.setCellPadding(4);
            format.setTopMargin(8);
            format.setBottomMargin(8);
            table->setFormat(format);
        }
    }
};

QDialog* makeManual(QWidget* parent) {
    auto* dialog = new QDialog(parent);
    dialog->setObjectName("manual");
    dialog->setWindowTitle(QObject::tr("armscope manual"));
    dialog->resize(0.85 * parent->size());
    auto* contents = new QListWidget;
    contents->setAccessibleName(QObject::tr("Contents"));
    for (const QString& page : manualPages) contents->addItem(manualText(page).section('\n', 0, 0).mid(2));
    contents->setFixedWidth(contents->sizeHintForColumn(0) + contents->fontMetrics().height());
    auto* browser = new ManualBrowser;
    browser->setOpenLinks(false);
    auto* row = new QHBoxLayout(dialog);
    row->addWidget(contents);
    row->addWidget(browser, 1);
    QObject::connect(contents, &QListWidget::currentRowChanged, browser,
                     [browser](int page) { browser->showPage(manualPages.value(page)); });
    QObject::connect(browser, &QTextBrowser::anchorClicked, browser, [browser, contents](const QUrl& link) {
        const QSignalBlocker quiet(contents);
        if (!link.path().isEmpty()) contents->setCurrentRow(int(manualPages.indexOf(link.path())));
        browser->showPage(link);
    });
    return dialog;
}

} // namespace

void showManual(QWidget* parent, const QString& page) {
    auto* manual = parent->findChild<QDialog*>("manual");
    if (!manual) manual = makeManual(parent);
    manual->show();
    manual->raise();
    manual->activateWindow();
    emit manual->findChild<QTextBrowser*>()->anchorClicked(QUrl(page));
}

} // namespace armscope::ui
