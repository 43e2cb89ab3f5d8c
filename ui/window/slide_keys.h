#pragma once

namespace armscope::ui {

class MainWindow;

/// While presenting without controls, Right, Space and Left step as in a slide show. Without a lesson, they and Page
/// Down play the page.
void addSlideKeys(MainWindow& window);

} // namespace armscope::ui
