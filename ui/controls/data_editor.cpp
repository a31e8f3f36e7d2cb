#include "ui/controls/data_editor.h"

#include "engine/problem/validation.h"
#include "ui/basics/theme.h"
#include "ui/controller/binder.h"

#include <QBoxLayout>
#include <QLabel>
#include <QPlainTextEdit>

namespace fluxscope {
namespace {

class LetEditor : public QPlainTextEdit {
public:
    [[nodiscard]] QSize sizeHint() const override { return {em(10), em(6.5)}; }
};

/// What is placed in the domain is let go when the domain changes.
void forgetPlaces(View& view)
{
    view.zoom.reset();
    view.line.reset();
    view.slicePositions.reset();
    view.probes.clear();
}

} // namespace

DataEditor::DataEditor(Controller& controller)
    : Section("Initial data", false), m_controller(controller),
      m_let(described(new LetEditor, "let", "Named values",
                      "One name = formula per line, for the formulas below to use.")),
      m_mistake(plainLabel("danger"))
{
    m_let->setPlaceholderText("r = hypot(x - 0.5, y - 0.5)");
    m_let->setTabChangesFocus(true);
    m_let->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    addRow(m_let);
    for (int variable = 0; variable < maxVariables; ++variable) {
        m_formulas[variable] =
            described(new QLineEdit, QString("formula%1").arg(variable), "Initial formula",
                      "This variable at the start, in x, y and z. Left empty, it is 0.");
        m_formulas[variable]->setPlaceholderText("0");
        m_names[variable] = new QLabel;
        QWidget* row = inRow({m_names[variable], m_formulas[variable]});
        static_cast<QBoxLayout*>(row->layout())->setStretch(1, 20);
        addRow(row);
        connect(m_formulas[variable], &QLineEdit::textEdited, this, &DataEditor::noteTyping);
    }
    m_mistake->setObjectName("mistake");
    m_mistake->hide();
    addRow(m_mistake);
    addRow(described(
        Binder(controller)
            .check("Make stationary", {[](const Case& setup) { return setup.initial.prepare; },
                                       [](Case& setup, bool on) { setup.initial.prepare = on; }}),
        "prepare", &InitialData::prepare));
    for (int axis = 0; axis < maxDimension; ++axis) {
        addAxisRows(axis);
    }

    m_pause.setSingleShot(true);
    m_pause.setInterval(250);
    connect(m_let, &QPlainTextEdit::textChanged, this, &DataEditor::noteTyping);
    connect(&m_pause, &QTimer::timeout, this, &DataEditor::preview);
    connect(&controller, &Controller::setupChanged, this, &DataEditor::follow);
    connect(&controller, &Controller::problemFound, this, [this](const QString& message) {
        if (message.startsWith("initial.") && !message.startsWith("initial.prepare")) {
            markMistake(message);
        }
    });
    connect(&controller, &Controller::snapshotChanged, this,
            [this] { m_running = m_controller.snapshot()->setup->initial; });
}

void DataEditor::addAxisRows(int axis)
{
    const Binder bind(m_controller);
    const QString name = qt(axisNames[axis]);
    const auto end = [&](Point Grid::*member, const QString& id, const QString& which) {
        const Property<double> property{
            [=](const Case& setup) { return (setup.grid.*member)[axis]; },
            [=](Case& setup, double value) {
                (setup.grid.*member)[axis] = value;
                forgetPlaces(setup.view);
            }};
        return described(bind.number(property), id + name.toUpper(), which + " " + name,
                         "Where the domain ends along " + name + ".");
    };
    const Property<Boundary> boundary{
        [=](const Case& setup) { return setup.grid.boundary[axis]; },
        [=](Case& setup, Boundary kind) { setup.grid.boundary[axis] = kind; }};
    for (QWidget* row :
         {addRow(name + " from, to", inRow({end(&Grid::lower, "lower", "Lowest"),
                                            end(&Grid::upper, "upper", "Highest")},
                                           true)),
          addRow(name + " ends", described(bind.choice(boundary, boundaryNames),
                                           "boundary" + name.toUpper(), "Boundary along " + name,
                                           "What waves meet at both ends of this axis."))}) {
        bind.showWhen(row, [axis](const Case& setup) { return axis < setup.grid.dimension; });
    }
}

Formulas DataEditor::typed() const
{
    Formulas formulas;
    for (const QString& line : m_let->toPlainText().split('\n')) {
        if (!line.trimmed().isEmpty()) {
            formulas.let.push_back(line.toStdString());
        }
    }
    for (int variable = 0; variable < maxVariables; ++variable) {
        formulas.values[variable] = m_formulas[variable]->text().trimmed().toStdString();
    }
    return formulas;
}

void DataEditor::follow(const Case& setup)
{
    const std::vector<std::string> names = setup.equation.variableNames();
    for (std::size_t variable = 0; variable < m_names.size(); ++variable) {
        m_names[variable]->setText(variable < names.size() ? qt(names[variable]) + " =" : "");
        m_names[variable]->parentWidget()->setVisible(variable < names.size());
    }
    const Formulas& formulas = setup.initial.formulas;
    if (formulas == typed() ||
        (m_isEditing && (setup.initial == m_running || formulas == m_previewed))) {
        return;
    }
    QStringList lines;
    for (const std::string& line : formulas.let) {
        lines << qt(line).replace('\n', ' ');
    }
    m_let->setPlainText(lines.join('\n'));
    for (int variable = 0; variable < maxVariables; ++variable) {
        m_formulas[variable]->setText(qt(formulas.values[variable]));
        m_formulas[variable]->setCursorPosition(0);
    }
    m_pause.stop();
    m_isEditing = false;
    markMistake({});
}

void DataEditor::noteTyping()
{
    m_isEditing = true;
    m_pause.start();
}

void DataEditor::preview()
{
    Case edited = m_controller.setup();
    edited.initial = {typed(), {}, {}, edited.initial.prepare};
    if (edited.referenceKind() == ReferenceKind::Formula) {
        edited.reference = {}; // it was the solution for the old data
    }
    try {
        validate(edited);
    } catch (const InputError& error) {
        markMistake(qt(error.what()));
        return;
    }
    markMistake({});
    m_previewed = edited.initial.formulas;
    m_controller.preview(edited);
}

void DataEditor::markMistake(const QString& message)
{

    m_mistake->setText(message.section(": ", 1));
    m_mistake->setHidden(message.isEmpty());
    setRole(m_let, message.startsWith("initial.let") ? "mistake" : "");
    for (int variable = 0; variable < maxVariables; ++variable) {
        const bool atFault =
            message.startsWith("initial." + m_names[variable]->text().left(1) + ":");
        setRole(m_formulas[variable], atFault ? "mistake" : "");
    }
}

} // namespace fluxscope
