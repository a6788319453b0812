using System;
using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace ScenarioHub.Workspace.Storage.Migrations.Sqlite
{
    /// <inheritdoc />
    internal sealed partial class CompanyData : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<string>(
                name: "Basis",
                table: "Versions",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<Guid>(
                name: "CompanyId",
                table: "Scenarios",
                type: "TEXT",
                nullable: true);

            migrationBuilder.CreateIndex(
                name: "IX_Scenarios_CompanyId",
                table: "Scenarios",
                column: "CompanyId");
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropIndex(
                name: "IX_Scenarios_CompanyId",
                table: "Scenarios");

            migrationBuilder.DropColumn(
                name: "Basis",
                table: "Versions");

            migrationBuilder.DropColumn(
                name: "CompanyId",
                table: "Scenarios");
        }
    }
}
