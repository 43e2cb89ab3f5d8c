#pragma once

#include "core/base/effort.h"

#include <QString>

#include <functional>

class QWidget;

namespace armscope::ui {

/// Runs the work on another thread, behind a dialog with a Stop button, and returns once the work has ended. Returns
/// false if the user stopped it. Throws InputError if the work failed.
bool waitForWork(QWidget* parent, const QString& activity, const std::function<void(const Effort&)>& work);

} // namespace armscope::ui
