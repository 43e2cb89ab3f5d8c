#pragma once

class QHeaderView;
class QMenu;

// Books print θ, d, a and α in many orders, and the table can follow any.

namespace armscope::ui {

class DhModel;

/// The usual orders.
void fillColumnOrderMenu(QMenu& menu, DhModel& model);

/// Lets the four headings be dragged, and gives the header that menu.
void makeColumnsMovable(QHeaderView& header, DhModel& model);

} // namespace armscope::ui
