#pragma once

#include "core/view/page_settings.h"

#include <QObject>

#include <functional>
#include <utility>

namespace armscope::ui {

using detail::PageSettings;

/// The settings of all pages. They are not part of the robot, so they are not undone, and only a scene saves them.
class Settings : public QObject {
    Q_OBJECT

public:
    const PageSettings& all() const { return m_all; }
    /// `beforeSignal` runs when the settings are in place but nobody has been told yet.
    void setAll(const PageSettings& settings, const std::function<void()>& beforeSignal = {}) {
        const PageSettings before = std::exchange(m_all, settings);
        if (beforeSignal) beforeSignal();
        if (before != m_all) emit changed(before);
    }

signals:
    void changed(const PageSettings& before);

private:
    PageSettings m_all;
};

/// One page's part of them, for its panel to read and to edit.
template <class Page>
class SettingsOf {
public:
    SettingsOf(Settings& settings, Page PageSettings::*page) : m_settings(settings), m_page(page) {}

    const Page& operator*() const { return m_settings.all().*m_page; }
    const Page* operator->() const { return &**this; }

    /// For as long as the owner lives. Changes to other pages do not count.
    void onChange(const QObject* owner, const std::function<void()>& follow) const {
        QObject::connect(&m_settings, &Settings::changed, owner, [*this, follow](const PageSettings& before) {
            if (before.*m_page != **this) follow();
        });
    }

    void change(const std::function<void(Page&)>& edit) const {
        PageSettings all = m_settings.all();
        edit(all.*m_page);
        m_settings.setAll(all);
    }

    template <class Value>
    void set(Value Page::*setting, const std::type_identity_t<Value>& value) const {
        change([&](Page& page) { page.*setting = value; });
    }

    /// What a switch calls, or a list whose items are in the order of the setting's values.
    template <class Value>
    auto setter(Value Page::*setting) const {
        return [*this, setting](auto given) { set(setting, static_cast<Value>(given)); };
    }

private:
    Settings& m_settings;
    Page PageSettings::*m_page;
};

} // namespace armscope::ui
