namespace EqualAreaGrid.PowerShell;

/// <summary>The database engines for which Get-GridSql writes queries.</summary>
public enum SqlDialect
{
    ClickHouse,
    PostgreSQL,
    DuckDB,
}
