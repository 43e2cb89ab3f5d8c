#pragma once

#include "ui/widgets/saving.h"

#include <span>

namespace armscope::ui {

/// What a panel may use.
struct PageContext {
    Document& document;
    /// Opens a robot, unless the user would rather keep their edits, and returns whether it did.
    std::function<bool(const Robot&)> replaceRobot;
    ExportStarter startExport;
};

struct Page {
    /// With its mnemonic. Pages of one topic stand together.
    QString topic;
    /// For --tab, for scenes and for the saved layout, so it never changes.
    QString name;
    QString title;
    /// The manual's page, and perhaps a heading on it.
    QString help;
    std::function<QWidget*(const PageContext&)> make;
    /// The robot's sliders, table and matrix would be mistaken for this page's own.
    bool hidesRobot = false;
    /// It is nothing without its buttons and fields, so a presentation keeps them.
    bool needsControls = false;
};

/// Every page beside the 3D view, in order: those for a serial arm, or those for a parallel mechanism.
std::span<const Page> pages(bool isParallel = false);

/// Null for an unknown name.
const Page* pageNamed(const QString& name);
QStringList pageNames(bool isParallel = false);

} // namespace armscope::ui
