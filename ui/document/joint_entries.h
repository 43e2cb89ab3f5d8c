#pragma once

#include "ui/document/document.h"

#include <QCoreApplication>

namespace armscope::ui {

/// Joint values as people type and paste them, in the robot's units. What cannot be done is announced.
class JointEntries {
    Q_DECLARE_TR_FUNCTIONS(JointEntries)

public:
    explicit JointEntries(Document& document) : m_document(document) {}

    /// In radians or metres. The joint stops at a limit that the table gives it.
    void set(std::size_t joint, double value);
    /// One value for the joint, or a list with one for every joint.
    void enter(std::size_t joint, const QString& text);
    /// Whether the text is several values, such as "30, 45, -60" or "q = [0 pi/2]", and not one such as "0,25".
    bool isList(const QString& text) const;
    void enterList(const QString& text);
    /// "30, 45, -60", with all the digits.
    QString listText() const;

private:
    double valueOf(std::size_t joint, const QString& text) const;
    void setEach(const std::map<std::size_t, double>& values);

    Document& m_document;
};

} // namespace armscope::ui
