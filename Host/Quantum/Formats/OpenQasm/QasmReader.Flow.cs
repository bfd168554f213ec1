namespace ApproxCounting.Quantum.Formats;

// Blocks, loops and conditions. All are decided before the run.
internal sealed partial class QasmReader
{
    private enum Flow
    {
        Next,
        Break,
        Continue,
        Return,
    }

    private Flow Control(Frame frame)
    {
        var tokens = frame.Tokens;
        if (tokens.Peek == "{")
            return Block(frame.Inner(tokens));
        switch (tokens.Take())
        {
            case "box":
                if (tokens.Peek == "[")
                    tokens.SkipGroup();
                return Block(frame.Inner(tokens));
            case "if":
                return If(frame);
            case "for":
                return For(frame);
            case "while":
                return While(frame);
            case "switch":
                return Switch(frame);
            case "return":
                var result = frame.Result ?? throw tokens.Error("there is no def to return from here");
                if (result.Type is { } type)
                    result.Value = frame.Expression.ValueOf(type);
                tokens.Expect(";");
                return Flow.Return;
            case var word:
                tokens.Expect(";");
                return word == "break" ? Flow.Break : Flow.Continue;
        }
    }

    // Its names go into the frame's own scope.
    private Flow Block(Frame frame)
    {
        var (tokens, flow) = (frame.Tokens, Flow.Next);
        for (tokens.Expect("{"); !tokens.Accept("}");)
            flow = Branch(frame, flow == Flow.Next, isInner: false) is not Flow.Next and var left ? left : flow;
        return flow;
    }

    private Flow Branch(Frame frame, bool isTaken, bool isInner = true)
    {
        if (isTaken)
            return Statement(isInner ? frame.Inner(frame.Tokens) : frame);
        var start = frame.Tokens.Position;
        frame.Tokens.SkipStatement();
        Spend(frame, frame.Tokens.Position - start);
        return Flow.Next;
    }

    // Null if it depends on a measurement in a program of which only a gate or a def is wanted.
    private System.Numerics.Complex? Condition(Frame frame)
    {
        var (tokens, expression) = (frame.Tokens, frame.Expression);
        tokens.Expect("(");
        var value = QasmOperators.NumberOf(expression.Value(isWhole: true), tokens);
        var known = value is QasmUnknown && Circuit.IsDiscarded ? default(System.Numerics.Complex?) : expression.Known(value);
        tokens.Expect(")");
        return known;
    }

    private Flow If(Frame frame)
    {
        var condition = Condition(frame);
        var flow = Branch(frame, condition is { } value && value != 0);
        return frame.Tokens.Accept("else") && Branch(frame, condition == 0) is not Flow.Next and var other ? other : flow;
    }

    private Flow Switch(Frame frame)
    {
        var (tokens, value, flow) = (frame.Tokens, Condition(frame), Flow.Next);
        for (tokens.Expect("{"); !tokens.Accept("}");)
        {
            var isDefault = tokens.Accept("default");
            if (!isDefault)
                tokens.Expect("case");
            var isTaken =
                (isDefault || tokens.TakeList("{", frame.Expression.Integer).Exists(label => label == value)) && value is not null;
            (flow, value) = Branch(frame, isTaken) is var left && isTaken ? (left, null) : (flow, value);
        }
        return flow;
    }

    private Flow While(Frame frame)
    {
        for (var flow = Flow.Next; ; Spend(frame, 10))
        {
            var pass = frame.Inner(frame.Tokens.Fork());
            if (flow is Flow.Break or Flow.Return || Condition(pass) is not { } value || value == 0)
            {
                frame.Tokens.SkipGroup();
                return EndOfLoop(frame, flow);
            }
            flow = Statement(pass);
        }
    }

    private Flow For(Frame frame)
    {
        var (tokens, expression, flow) = (frame.Tokens, frame.Expression, Flow.Next);
        var type = QasmType.IsKeyword(tokens.Peek) ? expression.Type(tokens.Take()) : null;
        var variable = tokens.TakeName();
        tokens.Expect("in");
        IEnumerable<QasmValue> values;
        if (tokens.Accept("["))
        {
            values = expression.Selection(null, out _).Select(value => new QasmNumber(value, true));
            tokens.Expect("]");
        }
        else
        {
            var all = expression.Value(type?.IsWhole != false);
            values = all is QasmArray or QasmBits
                ? Enumerable.Range(0, QasmOperators.LengthOf(all, tokens)).Select(place => QasmOperators.Part(all, [place], isSingle: true))
                : throw tokens.Error("a loop goes over a range, a set, an array or bits");
        }

        foreach (var value in values.TakeWhile(_ => flow is not (Flow.Break or Flow.Return)))
        {
            var pass = frame.Inner(tokens.Fork());

            // A range may count down past 0 with a uint, as other tools allow.
            var converted = type is null or { Name: "int" or "uint" } ? value : type.Convert(value, tokens);
            pass.Scope.Declare(variable, new QasmVariable(converted, type), tokens);
            Spend(frame, 10);
            flow = Statement(pass);
        }
        return EndOfLoop(frame, flow);
    }

    private Flow EndOfLoop(Frame frame, Flow last)
    {
        Branch(frame, isTaken: false);
        return last == Flow.Return ? last : Flow.Next;
    }
}
