using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Binning;

/// <summary>
/// Evaluates a predicate on a batch, a column at a time. Each step narrows a mask of the rows still in question, so
/// that a field is evaluated only where PowerShell's -and and -or would reach it.
/// </summary>
internal abstract class RowFilter
{
    /// <param name="predicate">The predicate.</param>
    /// <param name="batch">The batch whose rows are tested, and whose log gets the errors.</param>
    public static RowFilter For(Predicate predicate, RowBatch batch) =>
        predicate switch
        {
            Predicate.And both => new AndFilter(For(both.Left, batch), For(both.Right, batch)),
            Predicate.Or either => new NotFilter(new AndFilter(Not(either.Left, batch), Not(either.Right, batch))),
            Predicate.Not not => Not(not.Inner, batch),
            Predicate.IsMissing missing => new MissingFilter(batch, missing.Operand),
            Predicate.TextMatch matches => new TextFilter(batch, matches),
            Predicate.TextColumnMatch matches => new TextColumnsFilter(batch, matches),
            _ => new NumberFilter(batch, predicate),
        };

    /// <summary>Clears the mask for each row that fails.</summary>
    public abstract void Apply(bool[] mask, int count);

    private static NotFilter Not(Predicate predicate, RowBatch batch) => new(For(predicate, batch));

    private sealed class AndFilter(RowFilter left, RowFilter right) : RowFilter
    {
        public override void Apply(bool[] mask, int count)
        {
            left.Apply(mask, count);
            right.Apply(mask, count);
        }
    }

    private sealed class NotFilter(RowFilter inner) : RowFilter
    {
        private bool[] _passed = [];

        [MethodImpl(Hot.Loop)]
        public override void Apply(bool[] mask, int count)
        {
            Buffers.Reserve(ref _passed, count);
            Array.Copy(mask, _passed, count);
            inner.Apply(_passed, count);
            for (int row = 0; row < count; row++)
            {
                mask[row] &= !_passed[row];
            }
        }
    }

    private sealed class MissingFilter(RowBatch batch, int operand) : RowFilter
    {
        private double[] _numbers = [];

        [MethodImpl(Hot.Loop)]
        public override void Apply(bool[] mask, int count)
        {
            var column = batch.BoundPlan.FilterColumns[operand];
            Buffers.Reserve(ref _numbers, count);
            column.ReadPlainNumbers(batch.Rows, _numbers);
            for (int row = 0; row < count; row++)
            {
                mask[row] =
                    mask[row]
                    && double.IsNaN(_numbers[row])
                    && column.Parser.IsMissing(batch.Rows.TextOf(row, column.Index));
            }
        }
    }

    /// <summary>Each distinct text is evaluated only once.</summary>
    private sealed class TextFilter(RowBatch batch, Predicate.TextMatch test) : RowFilter
    {
        private readonly DictionaryColumn _texts = new();

        [MethodImpl(Hot.Loop)]
        public override void Apply(bool[] mask, int count)
        {
            _texts.Encode(batch.Rows, batch.BoundPlan.FilterColumns[test.Operand].Index);
            Func<string, int> evaluate = Evaluate;
            for (int row = 0; row < count; row++)
            {
                mask[row] = mask[row] && _texts.NumberAt(row, evaluate) == 1;
            }
        }

        private int Evaluate(string field)
        {
            string text = field.Trim();
            bool isMissing =
                text.Length == 0 || batch.BoundPlan.FilterColumns[test.Operand].Parser.IsCustomMissing(text);
            return !isMissing && test.Accepts(text) ? 1 : 0;
        }
    }

    private sealed class TextColumnsFilter(RowBatch batch, Predicate.TextColumnMatch test) : RowFilter
    {
        [MethodImpl(Hot.Loop)]
        public override void Apply(bool[] mask, int count)
        {
            var tested = batch.BoundPlan.FilterColumns;
            for (int row = 0; row < count; row++)
            {
                if (mask[row])
                {
                    string text = batch.Rows.TextOf(row, tested[test.Operand].Index).Trim();
                    string other = batch.Rows.TextOf(row, tested[test.Other].Index).Trim();
                    mask[row] = text.Length > 0 && other.Length > 0 && test.Accepts(text, other);
                }
            }
        }
    }

    private sealed class NumberFilter(RowBatch batch, Predicate predicate) : RowFilter
    {
        private double[] _numbers = [];
        private double[] _others = [];

        [MethodImpl(Hot.Loop)]
        public override void Apply(bool[] mask, int count)
        {
            switch (predicate)
            {
                case Predicate.Comparison(var operand, var comparison, var value):
                    Read(operand, ref _numbers, mask, count);
                    for (int row = 0; row < count; row++)
                    {
                        mask[row] &= Compare(_numbers[row], comparison, value);
                    }

                    break;
                case Predicate.ColumnComparison(var operand, var comparison, var other):
                    Read(operand, ref _numbers, mask, count);
                    Read(other, ref _others, mask, count);
                    for (int row = 0; row < count; row++)
                    {
                        mask[row] &= Compare(_numbers[row], comparison, _others[row]);
                    }

                    break;
                case Predicate.In(var operand, var values, var mustBeIn):
                    Read(operand, ref _numbers, mask, count);
                    for (int row = 0; row < count; row++)
                    {
                        mask[row] &=
                            !double.IsNaN(_numbers[row]) && Array.BinarySearch(values, _numbers[row]) >= 0 == mustBeIn;
                    }

                    break;
            }
        }

        /// <summary>NaN, which stands for a missing number, fails every comparison.</summary>
        [MethodImpl(Hot.Inline)]
        private static bool Compare(double number, ComparisonOperator comparison, double other) =>
            comparison switch
            {
                ComparisonOperator.Equal => number == other,
                ComparisonOperator.NotEqual => number < other || number > other,
                ComparisonOperator.Less => number < other,
                ComparisonOperator.LessOrEqual => number <= other,
                ComparisonOperator.Greater => number > other,
                _ => number >= other,
            };

        /// <summary>A field that cannot be read is reported, and then counts as missing.</summary>
        [MethodImpl(Hot.Loop)]
        private void Read(int operand, ref double[] numbers, bool[] mask, int count)
        {
            var column = batch.BoundPlan.FilterColumns[operand];
            Buffers.Reserve(ref numbers, count);
            column.ReadPlainNumbers(batch.Rows, numbers);
            for (int row = 0; row < count; row++)
            {
                if (double.IsNaN(numbers[row]) && mask[row])
                {
                    // A latitude of 999 is still a number to test, which is a way to leave such rows out.
                    var parsed = column.ParseField(batch.Rows, row);
                    bool isNumber = !parsed.IsInvalid || parsed.Error == ParseError.OutOfRange;
                    numbers[row] = isNumber ? parsed.Value : batch.Log.AddBadValue(row, column, parsed.Error);
                }
            }
        }
    }
}
