#include "ui/panels/table/column_order.h"

#include "ui/panels/table/dh_model.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/notation.h"

#include <QHeaderView>
#include <QMenu>

namespace armscope::ui {

void fillColumnOrderMenu(QMenu& menu, DhModel& model) {
    using enum FieldKind;
    for (const detail::ColumnOrder& order : std::vector<detail::ColumnOrder>{{Theta, D, A, Alpha},
                                                                             {A, Alpha, D, Theta},
                                                                             {D, A, Alpha, Theta},
                                                                             {Alpha, A, D, Theta},
                                                                             {D, Theta, A, Alpha},
                                                                             {Theta, Alpha, A, D}}) {
        QStringList symbols;
        for (const FieldKind kind : order) symbols << dhSymbol(kind, 0, Convention::Standard).left(1);
        QAction* action = menu.addAction(symbols.join(",  "), &model, [&model, order] { model.setOrder(order); });
        action->setCheckable(true);
        action->setChecked(order == model.order());
    }
    menu.addSeparator();
    menu.addAction(QObject::tr("For another order, drag the headings"))->setEnabled(false);
}

void makeColumnsMovable(QHeaderView& header, DhModel& model) {
    header.setSectionsMovable(true);
    QObject::connect(&header, &QHeaderView::sectionMoved, &model, [&header, &model](int column, int from, int to) {
        if (column != from) return;
        // The model reorders, so that keys and pasted blocks follow what is seen.
        header.moveSection(to, from);
        if (from < DhModel::FirstValue || from >= DhModel::Now) return;
        detail::ColumnOrder order = model.order();
        const int end = std::clamp(to - DhModel::FirstValue, 0, 3);
        for (int place = from - DhModel::FirstValue; place != end; place += place < end ? 1 : -1)
            std::swap(order.at(place), order.at(place + (place < end ? 1 : -1)));
        model.setOrder(order);
    });
    header.setContextMenuPolicy(Qt::CustomContextMenu);
    QObject::connect(&header, &QWidget::customContextMenuRequested, &model, [&header, &model](const QPoint& place) {
        QMenu* menu = makePopupMenu(&header);
        fillColumnOrderMenu(*menu, model);
        menu->popup(header.mapToGlobal(place));
    });
}

} // namespace armscope::ui
